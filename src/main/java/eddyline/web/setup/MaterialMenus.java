package eddyline.web.setup;

import eddyline.model.Material;
import eddyline.web.editing.Edit;
import eddyline.web.editing.MaterialEdits;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The menus of fluids and solids. They write the material's name, and the reader supplies its properties. */
final class MaterialMenus {
    private static final String OWN = "own";

    private MaterialMenus() {}

    static void offerFluids(Form form) {
        List<Option> fluids = Stream.of(Material.values())
                .filter(Material::isFluid)
                .map(fluid -> option(fluid, "ρ = %s, μ = %s", fluid.density(), fluid.viscosity()))
                .toList();
        offer(form, "Fluid", fluids, MaterialEdits.at(form.document(), "flow"), MaterialEdits::useFluid, "flow");
    }

    /**
     * Offers every material for a temperature.
     *
     * @param owner the scalar or the shape that names the material
     * @param properties where its own conductivity and capacity would stand
     */
    static void offerConductors(Form form, String owner, String properties, Optional<Material> current) {
        // Solids first, as they are what a conductor usually is.
        List<Option> all = Stream.of(Material.values())
                .sorted(Comparator.comparing(Material::isFluid))
                .map(material -> option(material, "k = %s, ρc = %s", material.conductivity(), material.capacity()))
                .toList();
        offer(
                form,
                "Material",
                all,
                current,
                material -> MaterialEdits.useConductor(material, owner, properties),
                owner);
    }

    private static void offer(
            Form form,
            String label,
            List<Option> materials,
            Optional<Material> current,
            Function<Material, Edit> use,
            String owner) {
        List<Option> options = new ArrayList<>(materials);
        options.addFirst(new Option(OWN, "Own values", "Type the properties below."));
        form.choice(
                label,
                options,
                current.map(Material::key).orElse(OWN),
                key -> Material.named(key).map(use).orElseGet(() -> MaterialEdits.useOwnValues(owner)));
    }

    private static Option option(Material material, String note, double first, double second) {
        return new Option(
                material.key(), material.label(), note.formatted(NumberText.shown(first), NumberText.shown(second)));
    }
}
