package eddyline.web.setup;

import eddyline.lab.record.Draft;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Flow;
import eddyline.model.Material;
import eddyline.model.Scalar;
import eddyline.web.editing.Characteristics;
import eddyline.web.editing.EdgeLabels;
import eddyline.web.editing.Edit;
import eddyline.web.editing.MaterialEdits;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.form.TabContext;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What moves, and what is carried. */
final class PhysicsForm {
    private static final String NONE = "none";
    private static final String PRESCRIBED = "prescribed";
    private static final String BUOYANCY = "flow.buoyancy";

    private PhysicsForm() {}

    static String summary(Draft draft) {
        Case drawn = draft.drawn();
        List<String> parts = new ArrayList<>();
        if (drawn.flow() != null) {
            parts.add(
                    switch (drawn.flow().model()) {
                        case NAVIER_STOKES -> drawn.flow().buoyancy() == null ? "Flow" : "Buoyant flow";
                        case PRESCRIBED -> "Given velocity";
                        case BURGERS -> "Burgers";
                    });
        }
        drawn.scalars().stream()
                .map(Scalar::name)
                .forEach(name -> parts.add(Scalar.isTemperature(name) ? "Heat" : "Scalar " + name));
        Characteristics scales = Characteristics.of(draft);
        scales.groups().stream().limit(2).forEach(group -> parts.add(scales.describe(group)));
        return String.join(" · ", parts);
    }

    static void describe(Form form) {
        Flow flow = form.drawn().flow();
        String model = !form.document().has("flow")
                ? NONE
                : form.keyword("flow.model", flow == null ? Flow.Model.NAVIER_STOKES : flow.model());
        List<Option> models = List.of(
                new Option(NONE, "None", "Nothing moves: conduction and diffusion only."),
                new Option("navier-stokes", "Navier-Stokes", "Solve for velocity and pressure.")
                        .unless(form.isOneDimensional(), "Needs two dimensions."),
                new Option(PRESCRIBED, "Given velocity", "You give the velocity, and it carries the scalars."),
                new Option("burgers", "Burgers", "Velocity carries itself with no pressure, so fronts steepen."));
        form.menu(
                "Flow",
                models,
                model,
                picked -> form.tab().switchOption("flow", model, picked, switchTo(picked, form.isOneDimensional())));
        if (model.equals(PRESCRIBED)) {
            form.vector("Velocity u", "Velocity v", "flow.velocity", "m/s");
        } else if (!model.equals(NONE)) {
            fluid(form);
        }
        form.document().keysAt("scalars").forEach(name -> scalar(form, name));
        form.heading("Add a scalar");
        if (form.document().keysAt("scalars").stream().noneMatch(Scalar::isTemperature)) {
            offerHeat(form);
        }
        form.entry("Or another, by name", "scalars", "", name -> name.isBlank() ? Edit.NONE : addScalar(name.strip()))
                .fallback("such as dye, then Enter")
                .strict();
    }

    static void offerHeat(Form form) {
        form.button("Add heat", "add", () -> form.tab().edit(addScalar("T")));
    }

    static Edit switchTo(String model, boolean isOneDimensional) {
        Edit somethingToSolve = document ->
                document.keysAt("scalars").isEmpty() ? addScalar("T").apply(document) : document;
        return switch (model) {
            case NONE ->
                somethingToSolve
                        .then(MaterialEdits::stopFlow)
                        .then(Edit.remove("flow"))
                        .then(withoutFlowSettings());
            case PRESCRIBED ->
                Edit.remove("flow.viscosity", "flow.force", BUOYANCY)
                        .then(Edit.set("flow.model", model))
                        .then(Edit.ensure("flow.velocity", isOneDimensional ? "[1]" : "[1, 0]"))
                        .then(withoutFlowSettings())
                        .then(somethingToSolve);
            default ->
                Edit.NONE
                        .then(MaterialEdits::startFlow)
                        .then(model.equals("burgers") ? Edit.set("flow.model", model) : Edit.remove("flow.model"))
                        .then(Edit.remove("numerics.algorithm"));
        };
    }

    private static Edit withoutFlowSettings() {
        return Edit.inEach(
                        "boundaries", entry -> Edit.remove(entry + ".type", entry + ".velocity", entry + ".pressure"))
                .then(Edit.remove("numerics.algorithm", "numerics.relax.u", "numerics.relax.p"));
    }

    static Edit addScalar(String name) {
        return document -> {
            String key = "scalars." + name;
            Edit inlets = Edit.inEach(
                    "boundaries",
                    entry -> document.textAt(entry + ".type")
                                    .filter("inlet"::equalsIgnoreCase)
                                    .isPresent()
                            ? BoundaryForm.inflowOf(name, entry)
                            : Edit.NONE);
            return Edit.ensure(key, MaterialEdits.newScalar(document, name))
                    .then(inlets)
                    .apply(document);
        };
    }

    static Edit removeScalar(String name) {
        Edit buoyancy = document ->
                name.equals(document.textAt(BUOYANCY + ".scalar").orElse("")) ? document.remove(BUOYANCY) : document;
        return Edit.inEach("boundaries", entry -> Edit.remove(entry + "." + name))
                .then(Edit.inEach("shapes", entry -> Edit.remove(entry + "." + name)))
                .then(buoyancy)
                .then(Edit.remove("numerics.relax." + name, "scalars." + name));
    }

    private static void fluid(Form form) {
        CaseDocument document = form.document();
        MaterialMenus.offerFluids(form);
        Optional<Material> fluid = MaterialEdits.at(document, "flow").filter(Material::isFluid);
        form.entry("Density ρ", "flow.density")
                .unit("kg/m³")
                .fallback(supplied(fluid, Material::density, "1"))
                .half(true);
        form.entry("Viscosity μ", "flow.viscosity")
                .unit("Pa·s")
                .fallback(supplied(fluid, Material::viscosity, ""))
                .half(false);
        form.more("Initial velocity and body force", List.of("flow.velocity", "flow.force"), () -> {
            form.vector("Initial u", "Initial v", "flow.velocity", "m/s");
            form.vector("Force along x", "Force along y", "flow.force", "N/m³");
        });
        List<String> scalars = document.keysAt("scalars");
        if (scalars.isEmpty() || form.isOneDimensional()) {
            return;
        }
        String buoyant = MaterialEdits.newBuoyancy(document);
        form.toggle(
                "Buoyancy",
                document.has(BUOYANCY),
                on -> form.tab()
                        .switchOption(
                                BUOYANCY,
                                String.valueOf(!on),
                                String.valueOf(on),
                                on ? Edit.set(BUOYANCY, buoyant) : Edit.remove(BUOYANCY)));
        if (document.has(BUOYANCY)) {
            String driver = document.textAt(BUOYANCY + ".scalar").orElse("");
            if (scalars.size() > 1) {
                List<Option> names = scalars.stream().map(Option::named).toList();
                form.choice("Driven by", names, driver, name -> Edit.type(BUOYANCY + ".scalar", name));
            }
            boolean isHeat = Scalar.isTemperature(driver);
            Optional<Material> heated = MaterialEdits.ofScalar(document, driver);
            form.vector("Gravity along x", "Gravity along y", BUOYANCY + ".gravity", "m/s²");
            form.entry("Expansion β", BUOYANCY + ".expansion")
                    .unit(isHeat ? "1/K" : "")
                    .fallback(supplied(heated.filter(Material::isFluid), Material::expansion, ""))
                    .half(true);
            form.entry("Reference " + driver + "₀", BUOYANCY + ".reference")
                    .unit(isHeat ? "K" : "")
                    .fallback(heated.isPresent() ? "auto" : "0")
                    .half(false);
        }
    }

    private static void scalar(Form form, String name) {
        form.heading(Scalar.isTemperature(name) ? "Heat: temperature " + name : "Scalar " + name)
                .with("Remove " + name, "remove", () -> {
                    if (form.document().has("flow")
                            || form.document().keysAt("scalars").size() > 1) {
                        form.tab().editAndRemoveDangling(removeScalar(name));
                    } else {
                        TabContext.notifyUser(
                                "There would be nothing left to solve. Add a flow or another scalar first.");
                    }
                });
        String key = "scalars." + name;
        CaseDocument document = form.document();
        // Where the flow is solved, the menu of fluids chooses for heat too.
        if (document.has(key + ".material") || (Scalar.isTemperature(name) && !EdgeLabels.solvesFlow(form.drawn()))) {
            MaterialMenus.offerConductors(form, key, key, MaterialEdits.ofScalar(document, name));
        }
        properties(form, name, key, MaterialEdits.ofScalar(document, name), false);
    }

    /** The properties of a scalar that a shape overrides. */
    static void propertiesInside(Form form, String name, String shapeKey) {
        String key = shapeKey + "." + name;
        Optional<Material> material = Optional.empty();
        if (Scalar.isTemperature(name)) {
            material = MaterialEdits.at(form.document(), shapeKey);
            MaterialMenus.offerConductors(form, shapeKey, key, material);
        }
        properties(form, name, key, material, true);
    }

    /** What an empty field shows: the material's value, if there is a material. */
    private static String supplied(Optional<Material> material, ToDoubleFunction<Material> property, String otherwise) {
        return material.map(known -> NumberText.shown(property.applyAsDouble(known), 4))
                .orElse(otherwise);
    }

    private static void properties(
            Form form, String name, String key, Optional<Material> material, boolean isOverride) {
        boolean isHeat = Scalar.isTemperature(name) || material.isPresent();
        form.entry(isHeat ? "Conductivity k" : "Diffusivity Γ", key + ".conductivity")
                .unit(isHeat ? "W/m·K" : "m²/s")
                .fallback(supplied(material, Material::conductivity, isOverride ? "as outside" : ""));
        form.entry(isHeat ? "Heat capacity ρc" : "Capacity C", key + ".capacity")
                .unit(isHeat ? "J/m³·K" : "")
                .fallback(supplied(material, Material::capacity, isOverride ? "as outside" : "1"));
        form.entry("Source S", key + ".source").unit(isHeat ? "W/m³" : "1/s").fallback(isOverride ? "as outside" : "0");
        form.entry("Initial " + name, key + ".initial")
                .unit(isHeat ? "K" : "")
                .fallback(isOverride ? "as outside" : "0");
    }
}
