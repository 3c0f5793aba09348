package eddyline.web.setup;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.formula.Formula;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Material;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Scalar;
import eddyline.web.editing.Edit;
import eddyline.web.editing.MaterialEdits;
import eddyline.web.widget.NumberText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The physics form's edits in every order that the page allows. */
class MaterialOrderTest {
    private static final CaseDocument NEW_FLOW =
            CaseDocument.parse("domain: {x: [0, 0.05], y: [0, 0.05]}\nflow:\n  viscosity: 0.01\n");

    private static final Edit ADD_HEAT = PhysicsForm.addScalar("T");
    private static final Edit WALLS =
            Edit.set("boundaries", "[{at: left, T: {value: 303}}, {at: right, T: {value: 293}}]");

    @ParameterizedTest
    @EnumSource(names = {"AIR", "WATER"})
    void everyOrderGivesTheSameCase(Material fluid) {
        Map<String, Edit> clicks = Map.of(
                "another fluid",
                MaterialEdits.useFluid(Material.GLYCEROL),
                "fluid",
                MaterialEdits.useFluid(fluid),
                "heat",
                ADD_HEAT,
                "dye",
                PhysicsForm.addScalar("dye"),
                "buoyancy",
                MaterialOrderTest::addBuoyancy,
                "walls",
                WALLS);
        int tried = 0;
        for (List<String> order : permutations(List.copyOf(clicks.keySet()))) {
            if (order.indexOf("heat") > Math.min(order.indexOf("buoyancy"), order.indexOf("walls"))
                    || order.indexOf("another fluid") > order.indexOf("fluid")) {
                continue;
            }
            CaseDocument document = order.stream()
                    .map(clicks::get)
                    .reduce(Edit.NONE, Edit::then)
                    .apply(NEW_FLOW);
            assertThat(document.problems()).as("%s", order).isEmpty();
            Case read = document.toCase();
            assertHas(fluid, read);
            assertThat(read.flow().buoyancy().expansion()).as("%s", order).isEqualTo(fluid.expansion());
            assertThat(read.flow().buoyancy().reference()).as("%s", order).isEqualTo(298);
            assertThat(document.yamlAt("scalars.dye"))
                    .as("%s", order)
                    .contains("{conductivity: " + NumberText.typed(fluid.viscosity() / fluid.density(), 4) + "}");
            tried++;
        }
        assertThat(tried).isEqualTo(120);
    }

    @Test
    void theFluidOutlivesChangesOfFlowModelAndOfHeat() {
        Edit still = PhysicsForm.switchTo("none", false);
        Edit given = PhysicsForm.switchTo("prescribed", false);
        Edit solved = PhysicsForm.switchTo("navier-stokes", false);
        Edit newHeat = PhysicsForm.removeScalar("T").then(ADD_HEAT);
        for (List<Edit> order : permutations(List.of(
                ADD_HEAT,
                still.then(solved),
                given.then(solved),
                newHeat,
                still.then(given).then(solved)))) {
            assertHas(
                    Material.WATER,
                    order.stream()
                            .reduce(MaterialEdits.useFluid(Material.WATER), Edit::then)
                            .apply(NEW_FLOW)
                            .toCase());
        }
    }

    @Test
    void ownValuesStartAsTheMaterialsOwn() {
        CaseDocument named = MaterialEdits.useFluid(Material.WATER)
                .then(ADD_HEAT)
                .then(MaterialOrderTest::addBuoyancy)
                .then(WALLS)
                .apply(NEW_FLOW);
        CaseDocument own = MaterialEdits.useOwnValues("flow").apply(named);
        assertThat(own.text()).doesNotContain("material");
        assertThat(own.toCase().flow()).isEqualTo(named.toCase().flow());
        assertThat(own.yamlAt("scalars.T")).contains("{conductivity: 0.598, capacity: 4.176e6}");
    }

    /** No menu is used: the density and viscosity of air are typed in. */
    @Test
    void typedValuesNeverGiveMadeUpHeatWithoutAWord() {
        for (List<Edit> order : permutations(
                List.of(Edit.set("flow.density", "1.2"), Edit.set("flow.viscosity", "1.8e-5"), ADD_HEAT))) {
            CaseDocument document = order.stream().reduce(Edit.NONE, Edit::then).apply(NEW_FLOW);
            if (document.has("scalars.T.material")) {
                assertThat(document.textAt("scalars.T.material")).contains("air");
            } else {
                assertThat(document.problems())
                        .as(document.text())
                        .extracting(Problem::code)
                        .containsAnyOf(ProblemCode.HEAT_UNLIKE_FLUID, ProblemCode.MISSING_VALUE);
            }
        }
    }

    private static CaseDocument addBuoyancy(CaseDocument document) {
        return document.set("flow.buoyancy", MaterialEdits.newBuoyancy(document));
    }

    private static void assertHas(Material fluid, Case read) {
        Map<Scalar.Property, ?> heat = read.scalars().stream()
                .min(Comparator.comparing(Scalar::name))
                .orElseThrow()
                .properties();
        assertThat(read.flow().density()).isEqualTo(fluid.density());
        assertThat(read.flow().viscosity().constantValue()).isEqualTo(fluid.viscosity());
        assertThat(heat.get(Scalar.Property.CONDUCTIVITY)).isEqualTo(Formula.constant(fluid.conductivity()));
        assertThat(heat.get(Scalar.Property.CAPACITY)).isEqualTo(Formula.constant(fluid.capacity()));
    }

    private static <T> List<List<T>> permutations(List<T> items) {
        if (items.isEmpty()) {
            return List.of(List.of());
        }
        List<List<T>> all = new ArrayList<>();
        for (List<T> rest : permutations(items.subList(1, items.size()))) {
            for (int at = 0; at <= rest.size(); at++) {
                List<T> order = new ArrayList<>(rest);
                order.add(at, items.getFirst());
                all.add(order);
            }
        }
        return all;
    }
}
