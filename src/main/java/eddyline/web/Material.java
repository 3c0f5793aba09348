package eddyline.web;

import eddyline.model.CaseDocument;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Round handbook values in SI units, near 20 °C. */
enum Material {
    AIR("Air", 1.2, 1.8e-5, 0.026, 1005, 3.4e-3),
    WATER("Water", 998, 1e-3, 0.6, 4180, 2.1e-4),
    OIL("Engine oil", 888, 0.8, 0.145, 1880, 7e-4),
    COPPER("Copper", 8930, 0, 400, 385, 0),
    ALUMINIUM("Aluminium", 2700, 0, 237, 900, 0),
    STEEL("Carbon steel", 7850, 0, 50, 460, 0),
    BRICK("Brick", 1900, 0, 0.72, 840, 0),
    WOOL("Mineral wool", 50, 0, 0.04, 840, 0);

    private final String label;
    private final double density;
    private final double viscosity;
    private final double conductivity;
    private final double specificHeat;
    private final double expansion;

    Material(
            String label,
            double density,
            double viscosity,
            double conductivity,
            double specificHeat,
            double expansion) {
        this.label = label;
        this.density = density;
        this.viscosity = viscosity;
        this.conductivity = conductivity;
        this.specificHeat = specificHeat;
        this.expansion = expansion;
    }

    /** Offers the fluids; picking one also sets the properties of a temperature and of buoyancy. */
    static void offerFluids(Form form) {
        List<Material> fluids =
                Arrays.stream(values()).filter(m -> m.viscosity > 0).toList();
        offer(
                form,
                "Fluid",
                fluids,
                m -> m::asFluidOf,
                m -> "ρ = %s, μ = %s".formatted(Numbers.shown(m.density), Numbers.shown(m.viscosity)));
    }

    /** Offers every material for the temperature whose properties are at a key. */
    static void offerConductors(Form form, String key) {
        offer(
                form,
                "Material",
                List.of(values()),
                m -> m.asConductor(key),
                m -> "k = %s, ρc = %s"
                        .formatted(Numbers.shown(m.conductivity), Numbers.shown(m.density * m.specificHeat)));
    }

    /** The one shown as chosen is the one that would change nothing. */
    private static void offer(
            Form form,
            String label,
            List<Material> materials,
            Function<Material, Edit> edit,
            Function<Material, String> note) {
        Optional<Material> current = materials.stream()
                .filter(material -> edit.apply(material).apply(form.document()).equals(form.document()))
                .findFirst();
        List<Picker.Option> options = materials.stream()
                .map(material -> new Picker.Option(material.name(), material.label, note.apply(material)))
                .toList();
        form.choice(label, options, current.map(Material::name).orElse(""), name -> edit.apply(valueOf(name)))
                .prompt("Own values");
    }

    private CaseDocument asFluidOf(CaseDocument document) {
        Edit edit = set("flow.density", density).then(set("flow.viscosity", viscosity));
        if (document.textAt("flow.buoyancy.scalar")
                .filter(Fields::isTemperature)
                .isPresent()) {
            edit = edit.then(set("flow.buoyancy.expansion", expansion));
        }
        return document.keysAt("scalars").stream()
                .filter(Fields::isTemperature)
                .map(name -> asConductor("scalars." + name))
                .reduce(edit, Edit::then)
                .apply(document);
    }

    private Edit asConductor(String key) {
        return set(key + ".conductivity", conductivity).then(set(key + ".capacity", density * specificHeat));
    }

    private static Edit set(String key, double value) {
        return Edit.set(key, Numbers.typed(value, 4));
    }
}
