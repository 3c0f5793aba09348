package eddyline.web.editing;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Material;
import eddyline.model.Problem;
import eddyline.model.Scalar;
import eddyline.web.widget.NumberText;
import java.util.List;
import java.util.Optional;

/** Edits that keep a case's properties true to its materials, in whatever order its parts are added. */
public final class MaterialEdits {
    private static final String FLOW = "flow";
    private static final String BUOYANCY = "flow.buoyancy";
    private static final int FIGURES = 4;

    private MaterialEdits() {}

    /** The material that the flow, a scalar or a shape names. */
    public static Optional<Material> at(CaseDocument document, String owner) {
        return document.textAt(owner + ".material").flatMap(Material::named);
    }

    /** The material of a scalar that is heat: its own, or else the flow's. */
    public static Optional<Material> ofScalar(CaseDocument document, String name) {
        return at(document, "scalars." + name).or(() -> at(document, FLOW).filter(_ -> Scalar.isTemperature(name)));
    }

    /** Names the fluid, and takes out the numbers that would stand in the way of its own. */
    public static Edit useFluid(Material fluid) {
        return document -> {
            Edit edit = Edit.set("flow.material", fluid.key()).then(Edit.remove("flow.density", "flow.viscosity"));
            for (String name : document.keysAt("scalars")) {
                String key = "scalars." + name;
                if (Scalar.isTemperature(name)) {
                    edit = edit.then(Edit.remove(key + ".material", key + ".conductivity", key + ".capacity"));
                } else if (isAsAdded(document, name)) {
                    edit = edit.then(Edit.set(key + ".conductivity", kinematicViscosity(fluid)))
                            .then(Edit.remove(key + ".capacity"));
                }
            }
            boolean heatRises = document.textAt(BUOYANCY + ".scalar")
                    .filter(Scalar::isTemperature)
                    .isPresent();
            return edit.then(heatRises ? Edit.remove(BUOYANCY + ".expansion") : Edit.NONE)
                    .apply(document);
        };
    }

    /** Whether a scalar still has the properties that it was given when it was added. */
    private static boolean isAsAdded(CaseDocument document, String name) {
        String key = "scalars." + name;
        CaseDocument fresh = document.set(key, newScalar(document, name));
        return List.of(key + ".conductivity", key + ".capacity").stream()
                .allMatch(property -> fresh.yamlAt(property).equals(document.yamlAt(property)));
    }

    public static Edit useConductor(Material material, String owner, String properties) {
        return Edit.set(owner + ".material", material.key())
                .then(Edit.remove(properties + ".conductivity", properties + ".capacity"))
                .then(document ->
                        !owner.equals(properties) && document.keysAt(properties).isEmpty()
                                ? document.remove(properties)
                                : document);
    }

    /** Replaces a material's name by its numbers, for the user to change. */
    public static Edit useOwnValues(String owner) {
        return document -> at(document, owner)
                .map(material -> writeOut(material, owner, document).then(Edit.remove(owner + ".material")))
                .orElse(Edit.NONE)
                .apply(document);
    }

    private static Edit writeOut(Material material, String owner, CaseDocument document) {
        Edit edit = Edit.NONE;
        if (owner.equals(FLOW)) {
            edit = ensure("flow.density", material.density()).then(ensure("flow.viscosity", material.viscosity()));
        }
        for (String name : document.keysAt("scalars")) {
            String key = "scalars." + name;
            boolean isShape = owner.startsWith("shapes");
            boolean servesIt = owner.equals(key)
                    || (Scalar.isTemperature(name)
                            && (isShape
                                    || (owner.equals(FLOW) && at(document, key).isEmpty())));
            if (!servesIt) {
                continue;
            }
            String properties = isShape ? owner + "." + name : key;
            edit = edit.then(ensure(properties + ".conductivity", material.conductivity()))
                    .then(ensure(properties + ".capacity", material.capacity()));
            if (!isShape
                    && material.isFluid()
                    && name.equals(document.textAt(BUOYANCY + ".scalar").orElse(""))) {
                edit = edit.then(ensure(BUOYANCY + ".expansion", material.expansion()))
                        .then(Edit.ensure(BUOYANCY + ".reference", "auto"));
            }
        }
        return edit;
    }

    private static Edit ensure(String key, double value) {
        return Edit.ensure(key, NumberText.typed(value, FIGURES));
    }

    /** For a flow that is about to be solved: a fluid that heat was conducted through is now the one that moves. */
    public static CaseDocument startFlow(CaseDocument document) {
        Optional<Material> fluid = document.keysAt("scalars").stream()
                .filter(Scalar::isTemperature)
                .flatMap(name -> at(document, "scalars." + name).stream())
                .filter(Material::isFluid)
                .findFirst();
        if (fluid.isEmpty() || document.has("flow.viscosity")) {
            return at(document, FLOW).isPresent()
                    ? document
                    : Edit.ensure("flow.viscosity", "0.01").apply(document);
        }
        return document.keysAt("scalars").stream()
                .filter(Scalar::isTemperature)
                .map(name -> Edit.remove("scalars." + name + ".material"))
                .reduce(Edit.set("flow.material", fluid.get().key()), Edit::then)
                .apply(document);
    }

    /** For a flow that is about to be removed: heat keeps its material. */
    public static CaseDocument stopFlow(CaseDocument document) {
        return at(document, FLOW).stream()
                .flatMap(fluid -> document.keysAt("scalars").stream()
                        .filter(Scalar::isTemperature)
                        .map(name -> Edit.ensure("scalars." + name + ".material", fluid.key())))
                .reduce(Edit.NONE, Edit::then)
                .apply(document);
    }

    /**
     * The YAML of a new scalar. Heat takes the fluid's properties, where the fluid is known. Otherwise a scalar diffuses
     * as fast as momentum does, which any mesh that suits the flow can resolve. That would be no real fluid's heat, so
     * beside a density in real units the conductivity is left for the user to give.
     */
    public static String newScalar(CaseDocument document, String name) {
        Optional<Material> named = at(document, FLOW);
        Optional<String> density = document.yamlAt("flow.density");
        if (!Scalar.isTemperature(name)) {
            if (named.isPresent() && !document.has("flow.viscosity")) {
                return "{conductivity: " + kinematicViscosity(named.get()) + "}";
            }
        } else if (named.isPresent()) {
            return "{}";
        } else if (resembled(document).isPresent()) {
            return "{material: " + resembled(document).get().key() + "}";
        } else if (density.filter(typed -> !typed.equals("1")).isPresent()) {
            return "{}";
        }
        String conductivity = document.yamlAt("flow.viscosity").orElse(document.has(FLOW) ? "0.01" : "1");
        return "{conductivity: " + conductivity
                + density.map(typed -> ", capacity: " + typed).orElse("") + "}";
    }

    private static Optional<Material> resembled(CaseDocument document) {
        return document.problems().stream().anyMatch(Problem::isError)
                ? Optional.empty()
                : Optional.of(document.toCase()).map(Case::flow).flatMap(Material::resembling);
    }

    private static String kinematicViscosity(Material fluid) {
        return NumberText.typed(fluid.viscosity() / fluid.density(), FIGURES);
    }

    /** The YAML of a new buoyancy, which heat drives if there is any. */
    public static String newBuoyancy(CaseDocument document) {
        List<String> scalars = document.keysAt("scalars");
        String driver =
                scalars.stream().filter(Scalar::isTemperature).findFirst().orElse(scalars.getFirst());
        boolean isAboutAxis = document.textAt("domain.axisymmetric")
                .filter("true"::equalsIgnoreCase)
                .isPresent();
        boolean isSupplied =
                ofScalar(document, driver).filter(Material::isFluid).isPresent();
        return "{scalar: %s, gravity: %s, %sreference: auto}"
                .formatted(
                        CaseDocument.quote(driver),
                        isAboutAxis ? "[-9.81, 0]" : "[0, -9.81]",
                        isSupplied ? "" : "expansion: 0.0034, ");
    }
}
