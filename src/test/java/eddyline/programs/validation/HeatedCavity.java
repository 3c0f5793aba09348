package eddyline.programs.validation;

import eddyline.model.Direction;
import eddyline.programs.validation.ProfileComparison.Sample;
import eddyline.programs.validation.ProfileComparison.Table;
import eddyline.solver.ReferenceTable;
import eddyline.solver.ReferenceTable.Row;
import eddyline.solver.Solved;
import java.util.List;
import java.util.Optional;

/** The cavity heated from the side, from Ra 1e3 to 1e7. */
final class HeatedCavity {
    private static final String DAVIS = "de Vahl Davis";
    private static final double PRANDTL = 0.71;

    private HeatedCavity() {}

    static void validate(ValidationSection section) {
        Plot wallPlot = section.plot("nusselt", "Heat flux along the hot wall", "y", "Nu");
        Plot risePlot = section.plot("v", "v on y = 0.5, with de Vahl Davis's peaks", "x", "v / √(Ra Pr)");
        for (String text : List.of("1e3", "1e4", "1e5", "1e6", "1e7")) {
            double rayleigh = Double.parseDouble(text);
            String label = "Ra " + text;
            String axis = "{cells: %d, cluster: both, strength: 1.5}".formatted(rayleigh < 1e6 ? 128 : 192);
            Solved solved = section.solve(
                    label, Solved.shipped("heated-cavity"), "Ra=" + text, "mesh.x=" + axis, "mesh.y=" + axis);
            // The case measures speed by free fall, and the papers by diffusion.
            double unit = Math.sqrt(rayleigh * PRANDTL);
            ProfileComparison v = ProfileComparison.across(solved, "v", Direction.X, 0.5);
            double uMax = unit
                    * ProfileComparison.across(solved, "u", Direction.Y, 0.5).max();
            double vMax = unit * v.max();
            double depth = solved.snapshot().grid().x().centre(0);
            ProfileComparison wall =
                    ProfileComparison.across(solved, "T", Direction.Y, depth).map(t -> (1 - t) / depth);
            Optional<Row> precise = rowAt(rayleigh, "hortmann1990_lequere1991");
            Optional<Row> davis = rowAt(rayleigh, "devahldavis1983");
            Row best = precise.or(() -> davis).orElseThrow();
            String source = precise.map(row -> row.text("source").replace("LeQuere", "Le Quéré"))
                    .orElse(DAVIS);
            double nusselt = best.number(precise.isPresent() ? "Nu" : "Nu_mean");
            section.withinPercent("Mean Nu", solved.measure("nusselt"), nusselt, source, 0.2);
            if (!Double.isNaN(best.number("u_max"))) {
                section.withinPercent("Greatest u", uMax, best.number("u_max"), source, 0.3);
                section.withinPercent("Greatest v", vMax, best.number("v_max"), source, 0.3);
            }
            // His local values at Ra 1e6 are less accurate than his stated 1%.
            davis.ifPresent(row -> {
                double percent = rayleigh < 1e6 ? 0.5 : 3;
                section.withinPercent("Greatest local Nu", wall.max(), row.number("Nu_max"), DAVIS, percent);
                section.withinPercent("Least local Nu", wall.min(), row.number("Nu_min"), DAVIS, percent);
            });
            wallPlot.add(label, wall, Table.NONE);
            List<Sample> peak = davis.map(row -> new Sample(row.number("x_v_max"), row.number("v_max") / unit)).stream()
                    .toList();
            risePlot.add(label, v.between(0, 0.5), new Table(peak));
        }
    }

    private static Optional<Row> rowAt(double rayleigh, String file) {
        return ReferenceTable.read(file).stream()
                .filter(row -> row.number("Ra") == rayleigh)
                .findFirst();
    }
}
