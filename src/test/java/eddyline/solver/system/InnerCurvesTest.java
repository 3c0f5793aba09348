package eddyline.solver.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.formula.Formula;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import eddyline.result.SnapshotCodec;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Physical curves inside a Gmsh mesh, against exact solutions. See plates.geo for the names. */
class InnerCurvesTest {
    private static final String CONDUCTION = """
            mesh: {file: plates.msh}
            scalars: {T: {conductivity: 1}}
            """;
    private static final String TWO_CHANNELS = """
            mesh: {file: plates.msh}
            domain: {periodic: [x]}
            flow: {viscosity: 1, force: [1, 0]}
            boundaries: [{at: splitter, type: wall}]
            measures:
              drag: {force: x, boundary: splitter}
              middle: {force: x, boundary: plate}
              lid: {force: x, boundary: top}
              rate: {flux: mass, boundary: left}
            """;

    @Test
    void aCurveHoldsAValueAndGivesOffHeatOnBothFaces() {
        Solved solved = Solved.run(CONDUCTION + """
                shapes: [{name: upper, T: {conductivity: 4}}]
                boundaries: [{at: splitter, T: {value: 1}}, {at: bottom, T: {value: 0}}, {at: top, T: {value: 0}}]
                measures: {heat: {flux: T, boundary: splitter}, lost: {flux: T, boundary: top}}
                """);
        assertThat(solved.at("T", 0.7, 0.2)).isCloseTo(0.4, within(1e-6));
        assertThat(solved.at("T", 0.7, 0.5)).isCloseTo(1, within(1e-6));
        assertThat(solved.measure("heat")).isCloseTo(4 + 16, within(1e-5));
        assertThat(solved.measure("lost")).isCloseTo(-16, within(1e-5));
        assertThat(solved.warnings()).isEmpty();
    }

    @Test
    void aFluxOrAFilmActsOnEachFace() {
        String sides = "{at: bottom, T: {value: 0}}, {at: top, T: {value: 3}}]";
        Solved heated = Solved.run(CONDUCTION + "boundaries: [{at: splitter, T: {flux: 2}}, " + sides);
        assertThat(heated.at("T", 1.3, 0.25)).isCloseTo(0.5, within(1e-6));
        assertThat(heated.at("T", 1.3, 0.75)).isCloseTo(3.5, within(1e-6));
        Solved cooled = Solved.run(CONDUCTION + "boundaries: [{at: splitter, T: {h: 2, ambient: 1}}, " + sides);
        assertThat(cooled.at("T", 1.3, 0.25)).isCloseTo(0.25, within(1e-6));
        assertThat(cooled.at("T", 1.3, 0.75)).isCloseTo(2.5, within(1e-6));
    }

    @Test
    void nothingPassesAThinWallEvenInAPictureOrAStoredResult() {
        Solved solved = Solved.run(
                CONDUCTION + "boundaries: [{at: splitter}, {at: bottom, T: {value: 0}}, {at: top, T: {value: 1}}]");
        Snapshot stored = SnapshotCodec.read(solved.problem(), SnapshotCodec.write(solved.snapshot()));
        assertThat(stored.sample("T", new double[] {0.3, 1}, new double[] {0.499, 0.501}))
                .containsExactly(new double[] {0, 0, 1, 1}, within(1e-6));
    }

    @Test
    void aPlateWithFreeEndsLeavesAGradientAlongItAlone() {
        Solved solved = Solved.run(
                CONDUCTION + "boundaries: [{at: plate}, {at: left, T: {value: 0}}, {at: right, T: {value: 2}}]");
        assertThat(solved.at("T", 0.52, 0.51)).isCloseTo(0.52, within(1e-6));
        assertThat(solved.at("T", 1.45, 0.49)).isCloseTo(1.45, within(1e-6));
    }

    @Test
    void aCurveThatNoBoundaryIsAtChangesNothing() {
        String across = CONDUCTION + "boundaries: [{at: bottom, T: {value: 0}}, {at: top, T: {value: 1}}]\n";
        Solved solved = Solved.run(across);
        assertThat(solved.at("T", 1, 0.5)).isCloseTo(0.5, within(1e-6));
        assertThat(solved.warnings()).isEmpty();
        // Stored results number their surfaces by these.
        assertThat(solved.problem().shapes()).extracting("name").containsExactly("unnamed boundary");
        assertThatThrownBy(() -> Solved.parse(across + "measures: {q: {flux: T, boundary: gate}}"))
                .hasMessageContaining("'gate' lies inside the mesh and no boundary is at it");
        assertThatThrownBy(() -> Solved.parse(CONDUCTION + "boundaries: [{at: loose}]"))
                .hasMessageContaining("'loose' lies on no edge");
    }

    @Test
    void aDrawnShapeOrANamedPartKeepsTheNameThatItSharesWithACurve() {
        Solved solved = Solved.run(CONDUCTION + """
                shapes: [{name: gate, rectangle: [[-1, 0.5], [3, 2]]}]
                boundaries: [{at: gate, T: {value: 1}}, {at: bottom, name: plate, T: {value: 0}}]
                measures: {heat: {flux: T, boundary: gate}, lost: {flux: T, boundary: plate}}
                """);
        assertThat(solved.measure("heat")).isCloseTo(4, within(1e-5));
        assertThat(solved.measure("lost")).isCloseTo(-4, within(1e-5));
    }

    @Test
    void aHeatedTubeAboutTheAxis() {
        Solved solved = Solved.run(CONDUCTION + """
                domain: {axisymmetric: true}
                boundaries: [{at: splitter, T: {value: 1}}, {at: top, T: {value: 0}}, {at: bottom, T: {value: 7}}]
                measures: {heat: {flux: T, boundary: splitter}}
                """);
        assertThat(solved.measure("heat")).isCloseTo(4 * Math.PI / Math.log(2), withinPercentage(0.3));
        assertThat(solved.at("T", 1, 0.2)).isCloseTo(1, within(1e-6));
        assertThat(solved.warnings()).contains("'bottom' acts nowhere, as it is the axis");
    }

    @Test
    void aPeriodicRodGivesAllItsHeatToTheTubeRoundIt() {
        Solved solved = Solved.run(CONDUCTION + """
                domain: {axisymmetric: true, periodic: [x]}
                shapes: [{name: lower, T: {source: 1}}]
                boundaries: [{at: splitter, T: {value: 0}}]
                measures: {heat: {flux: T, boundary: splitter}}
                """);
        assertThat(solved.measure("heat")).isCloseTo(-Math.PI / 2, within(1e-5));
        assertThat(solved.at("T", 1, 0)).isCloseTo(0.0625, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "simple"})
    void aThinWallPartsAChannelInTwo(String algorithm) {
        Solved solved = Solved.run(TWO_CHANNELS, "numerics.algorithm=" + algorithm);
        assertThat(solved.measure("drag")).isCloseTo(1, withinPercentage(0.5));
        assertThat(solved.measure("middle")).isCloseTo(0.5, withinPercentage(1));
        assertThat(solved.measure("lid")).isCloseTo(0.5, withinPercentage(0.5));
        assertThat(solved.measure("rate")).isCloseTo(2 * 0.125 / 12, withinPercentage(4));
        assertThat(solved.at("u", 0.8, 0.5)).isCloseTo(0, within(1e-9));
        assertThat(solved.at("psi", 0.8, 1) - solved.at("psi", 0.8, 0))
                .isCloseTo(solved.measure("rate"), withinPercentage(1));
    }

    @Test
    void aThinTubePartsAPipeFromAnAnnulus() {
        Solved solved = Solved.run(TWO_CHANNELS, "domain.axisymmetric=true");
        // The fluid on either side of the annulus's fastest radius is held back by the wall on that side.
        double fastestSquared = 0.75 / (2 * Math.log(2));
        assertThat(solved.measure("drag")).isCloseTo(2 * Math.PI * fastestSquared, withinPercentage(0.5));
        double annulus = 1 - 0.0625 - 0.75 * 0.75 / Math.log(2);
        assertThat(solved.measure("rate")).isCloseTo(Math.PI / 8 * (0.0625 + annulus), withinPercentage(4));
    }

    @Test
    void aThinWallSlidesOrSlips() {
        Solved belt = Solved.run(TWO_CHANNELS, "flow.force=[0, 0]", "boundaries.0.velocity=[1, 0]");
        assertThat(belt.at("u", 0.3, 0.75)).isCloseTo(0.5, within(1e-4));
        assertThat(belt.measure("drag")).isCloseTo(-8, within(1e-3));
        Solved slip = Solved.run(TWO_CHANNELS, "boundaries.0.type=symmetry");
        assertThat(slip.measure("rate")).isCloseTo(1 / 12.0, withinPercentage(1));
        assertThat(slip.measure("drag")).isCloseTo(0, within(1e-4));
    }

    @Test
    void aGateBearsTheWholeDifferenceInPressure() {
        Solved solved = Solved.run("""
                mesh: {file: plates.msh}
                flow: {viscosity: 1}
                boundaries:
                  - {at: left, type: pressure, pressure: 3}
                  - {at: right, type: pressure, pressure: 1}
                  - {at: splitter}
                  - {at: gate}
                measures: {push: {force: x, boundary: gate}, rate: {flux: mass, boundary: left}}
                """);
        assertThat(solved.measure("push")).isCloseTo(1, within(1e-5));
        assertThat(solved.at("speed", 0.6, 0.75)).isCloseTo(0, within(1e-7));
        assertThat(solved.measure("rate")).isCloseTo(0.125 / 12, withinPercentage(4));
    }

    @Test
    void callingTheSurfaceOfASolidAWallDoesNotStopItConducting() {
        String conjugate = """
                mesh: {file: plates.msh}
                domain: {periodic: [x]}
                flow: {viscosity: 1, force: [1, 0]}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: upper, role: solid, T: {conductivity: 3}}]
                boundaries: [{at: splitter, type: wall}, {at: bottom, T: {value: 0}}, {at: top, T: {value: 1}}]
                measures: {heat: {flux: T, boundary: splitter}, drag: {force: x, boundary: splitter}}
                """;
        Solved solved = Solved.run(conjugate);
        assertThat(solved.measure("heat")).isCloseTo(3, withinPercentage(0.1));
        assertThat(solved.measure("drag")).isCloseTo(0.5, withinPercentage(0.5));
        assertThat(solved.warnings()).isEmpty();
        assertThat(Solved.checked(conjugate, "boundaries.0.velocity=[1, 0]")).contains("the surface of a solid");
        assertThat(Solved.run(conjugate, "boundaries.0.T={flux: 0}").at("T", 1, 0.4))
                .isCloseTo(0, within(1e-6));
    }

    @Test
    void aRunWithAThinWallIsRestoredToTheSameBitsAndTakesOverFromOneWithout() {
        String starting = TWO_CHANNELS + "time: {end: 0.021, step: 0.0001}\n";
        Case spec = Solved.parse(starting, "boundaries.0.at=gate", "measures={}");
        Simulation first = Simulations.start(spec);
        do {
            first.step();
        } while (!first.canSave() && first.status() == Status.RUNNING);
        Solved restored = Solved.finish(spec, Simulations.restore(spec, first.save()));
        assertThat(Solved.finish(spec, first).cells("u")).isEqualTo(restored.cells("u"));

        Snapshot open = Solved.run(TWO_CHANNELS, "boundaries=[]", "measures={}").snapshot();
        Formula u = Formula.parse("u", Map.of(), Set.of("u"));
        assertThat(open.valueAt(u, new Point(1, 0.5))).isCloseTo(0.125, withinPercentage(1));
        Case parted = Solved.parse(TWO_CHANNELS);
        assertThat(Solved.finish(parted, Simulations.resume(parted, open)).measure("drag"))
                .isCloseTo(1, withinPercentage(0.5));
    }
}
