package eddyline.model;

import eddyline.formula.Spelling;
import eddyline.linear.SolverKind;
import eddyline.scheme.Choice;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.TimeScheme;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the keywords of a case may be spelt. */
public final class Keywords {
    /** Names from textbooks and other solvers, beyond an option's own key and label. */
    private static final Map<Enum<?>, String> ALIASES = Map.ofEntries(
            Map.entry(ConvectionScheme.UPWIND, "uds ud fou firstorderupwind"),
            Map.entry(ConvectionScheme.CENTRAL, "cds cd centraldifference centraldifferences centraldifferencing"),
            Map.entry(ConvectionScheme.HYBRID, "hds"),
            Map.entry(ConvectionScheme.POWER_LAW, "plds pls"),
            Map.entry(ConvectionScheme.EXPONENTIAL, "eds"),
            Map.entry(ConvectionScheme.LINEAR_UPWIND, "sou luds lud secondorderupwind"),
            Map.entry(TimeScheme.EULER, "explicit forwardeuler"),
            Map.entry(TimeScheme.ADAMS_BASHFORTH, "ab ab2"),
            Map.entry(TimeScheme.RK3, "rungekutta"),
            Map.entry(TimeScheme.IMPLICIT, "backwardeuler fullyimplicit"),
            Map.entry(TimeScheme.CRANK_NICOLSON, "cn cranknicholson"),
            Map.entry(SolverKind.TDMA, "thomas"),
            Map.entry(SolverKind.GAUSS_SEIDEL, "gs"),
            Map.entry(SolverKind.LINE_GAUSS_SEIDEL, "linebyline"),
            Map.entry(SolverKind.CG, "conjugategradient"),
            Map.entry(SolverKind.MULTIGRID, "mg"),
            Map.entry(Algorithm.PROJECTION, "fractionalstep chorin"),
            Map.entry(Algorithm.VORTICITY, "vorticitystreamfunction"),
            Map.entry(Numerics.InterfaceMean.LINEAR, "arithmetic"),
            Map.entry(MeshSpec.Cluster.NONE, "uniform"),
            Map.entry(Boundary.Type.WALL, "noslip"),
            Map.entry(Boundary.Type.INLET, "inflow"),
            Map.entry(Boundary.Type.OUTLET, "outflow"),
            Map.entry(Boundary.Type.SYMMETRY, "slip freeslip"),
            Map.entry(Measure.Statistic.MEAN, "average"),
            Map.entry(Material.ALUMINIUM, "aluminum"),
            Map.entry(Material.ENGINE_OIL, "oil"),
            Map.entry(Material.GLYCEROL, "glycerin glycerine"),
            Map.entry(Material.CARBON_DIOXIDE, "co2"),
            Map.entry(Material.STEEL, "carbonsteel"),
            Map.entry(Material.WOOD, "timber"),
            Map.entry(Side.LEFT, "west"),
            Map.entry(Side.RIGHT, "east"),
            Map.entry(Side.BOTTOM, "south"),
            Map.entry(Side.TOP, "north"));

    private static final int LONGEST_QUOTE = 60;

    private Keywords() {}

    /** A keyword without its letter case and separators, so that "Crank–Nicolson" equals "crank_nicolson". */
    public static String plain(String word) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < word.length(); i++) {
            if (" _-–—−‑".indexOf(word.charAt(i)) < 0) {
                plain.append(Character.toLowerCase(word.charAt(i)));
            }
        }
        return "centre".contentEquals(plain) ? "center" : plain.toString();
    }

    public static boolean isAuto(String word) {
        return List.of("auto", "automatic").contains(plain(word));
    }

    /** An option's name in a case file. */
    public static String key(Enum<?> option) {
        return option.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E extends Enum<E>> @Nullable E option(String word, E[] options) {
        String wanted = plain(word);
        for (E option : options) {
            String aliases = ALIASES.get(option);
            if (wanted.equals(plain(option.name()))
                    || (option instanceof Choice choice && wanted.equals(plain(choice.label())))
                    || (aliases != null && List.of(aliases.split(" ")).contains(wanted))) {
                return option;
            }
        }
        return null;
    }

    /** The remedy for a word that is not among those known. */
    public static String suggest(String word, Collection<String> known) {
        return Spelling.closest(word, known)
                .map(meant -> "Did you mean '" + meant + "'?")
                .orElse(known.isEmpty() ? "Remove it." : "Use one of: " + String.join(", ", known) + ".");
    }

    /** A user's text as a message shows it. */
    public static String quote(String text) {
        String line = text.strip().replaceAll("[\\s\\p{Cntrl}]+", " ");
        return "'" + (line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "…" : line) + "'";
    }
}
