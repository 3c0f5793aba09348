package eddyline.model;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fluids and solids that a case can name, in SI units at about 20 °C and 1 atm. docs/materials.md gives each one's
 * source. Stored cases depend on these values, so they never change.
 */
public enum Material {
    // Label, density, conductivity, specific heat, and for a fluid its dynamic viscosity and expansion coefficient
    AIR("Air", 1.205, 0.02587, 1006, 1.821e-5, 3.42e-3),
    WATER("Water", 998.2, 0.598, 4184, 1.002e-3, 2.07e-4),
    SEAWATER("Seawater", 1025, 0.6016, 3999, 1.085e-3, 2.41e-4),
    ANTIFREEZE("Antifreeze", 1065, 0.3891, 3312, 3.693e-3, 5.0e-4),
    ETHANOL("Ethanol", 789.4, 0.1645, 2396, 1.194e-3, 1.08e-3),
    ENGINE_OIL("Engine oil", 888, 0.145, 1880, 0.8, 7e-4),
    OLIVE_OIL("Olive oil", 915, 0.17, 1970, 0.081, 7.2e-4),
    SILICONE_OIL("Silicone oil", 936, 0.135, 1609, 0.01077, 9.65e-4),
    GLYCEROL("Glycerol", 1261, 0.281, 2346, 1.55, 5.04e-4),
    MERCURY("Mercury", 13546, 7.96, 139.7, 1.567e-3, 1.81e-4),
    NITROGEN("Nitrogen", 1.165, 0.02547, 1041, 1.757e-5, 3.42e-3),
    CARBON_DIOXIDE("Carbon dioxide", 1.839, 0.01625, 846.1, 1.467e-5, 3.47e-3),
    ARGON("Argon", 1.662, 0.0175, 521.6, 2.231e-5, 3.42e-3),
    HELIUM("Helium", 0.1663, 0.1535, 5193, 1.962e-5, 3.41e-3),
    HYDROGEN("Hydrogen", 0.08375, 0.1834, 14290, 8.797e-6, 3.41e-3),
    ALUMINIUM("Aluminium", 2700, 237, 897),
    COPPER("Copper", 8960, 401, 385),
    BRASS("Brass", 8400, 120, 380),
    STEEL("Steel", 7800, 50, 450),
    STAINLESS_STEEL("Stainless steel", 7900, 17, 460),
    CONCRETE("Concrete", 2200, 1.65, 1000),
    BRICK("Brick", 1760, 0.78, 800),
    GRANITE("Granite", 2600, 2.8, 1000),
    GLASS("Glass", 2500, 1, 750),
    PLASTERBOARD("Plasterboard", 900, 0.25, 1000),
    WOOD("Wood", 500, 0.13, 1600),
    PVC("PVC", 1390, 0.17, 900),
    MINERAL_WOOL("Mineral wool", 32, 0.04, 840),
    POLYSTYRENE_FOAM("Polystyrene foam", 20, 0.0355, 1470),
    ICE("Ice", 920, 2.3, 2000);

    /** The relative differences between handbooks in a fluid's values at room temperature. */
    private static final double DENSITY_SPREAD = 0.03;

    private static final double VISCOSITY_SPREAD = 0.15;

    private final String label;
    private final double density;
    private final double conductivity;
    private final double specificHeat;
    private final double viscosity;
    private final double expansion;

    Material(String label, double density, double conductivity, double specificHeat) {
        this(label, density, conductivity, specificHeat, Double.NaN, Double.NaN);
    }

    Material(
            String label,
            double density,
            double conductivity,
            double specificHeat,
            double viscosity,
            double expansion) {
        this.label = label;
        this.density = density;
        this.conductivity = conductivity;
        this.specificHeat = specificHeat;
        this.viscosity = viscosity;
        this.expansion = expansion;
    }

    /** In any of the spellings that a case file takes. */
    public static Optional<Material> named(String word) {
        return Optional.ofNullable(Keywords.option(word, values()));
    }

    /** The fluid whose density and viscosity a flow has, as someone might copy them from a handbook. */
    public static Optional<Material> resembling(Flow flow) {
        double viscosity = flow.viscosity().isConstant() ? flow.viscosity().constantValue() : Double.NaN;
        return Stream.of(values())
                .filter(fluid -> Math.abs(flow.density() / fluid.density - 1) < DENSITY_SPREAD
                        && Math.abs(viscosity / fluid.viscosity - 1) < VISCOSITY_SPREAD)
                // Air and water come first, and are far likelier than nitrogen and seawater.
                .findFirst();
    }

    /** Its name in a case file. */
    public String key() {
        return Keywords.key(this);
    }

    public String label() {
        return label;
    }

    public boolean isFluid() {
        return !Double.isNaN(viscosity);
    }

    public double density() {
        return density;
    }

    public double conductivity() {
        return conductivity;
    }

    public double specificHeat() {
        return specificHeat;
    }

    /** Per unit volume, ρ·cp. */
    public double capacity() {
        return density * specificHeat;
    }

    /** NaN for a solid. */
    public double viscosity() {
        return viscosity;
    }

    /** NaN for a solid. */
    public double expansion() {
        return expansion;
    }
}
