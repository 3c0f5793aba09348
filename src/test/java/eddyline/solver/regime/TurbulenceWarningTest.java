package eddyline.solver.regime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.FaultCases;
import eddyline.solver.FlowRegime;
import eddyline.solver.FlowRegime.Kind;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import eddyline.solver.coupled.LinearStabilityProbe;
import eddyline.solver.setup.RunReport;
import eddyline.solver.system.EquationSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TurbulenceWarningTest {
    private static final String BOX = "domain: {x: [0, 1], y: [0, 1]}\n";
    private static final String DUCT = "domain: {x: [0, 20], y: [0, 1]}\n";
    private static final String THIN = "flow: {viscosity: 1e-4}\n";
    private static final String THROUGH =
            "boundaries:\n- {at: left, type: inlet, velocity: [1, 0]}\n- {at: right, type: outlet}\n";
    private static final String FREE_SIDES = "- {at: top, type: symmetry}\n- {at: bottom, type: symmetry}\n";
    private static final String TUNNEL = "domain: {x: [0, 4], y: [0, 2]}\n";
    private static final String CYLINDER = "shapes: [{name: c, circle: {center: [1, 1], radius: 0.1}}]\n";
    private static final String PRESSURES =
            "boundaries: [{at: left, type: pressure, pressure: 0.024}, {at: right, type: outlet}]\n";

    private static String buoyant(String diffusivity) {
        return "flow: {viscosity: " + diffusivity + ", buoyancy: {scalar: T, gravity: [0, -1], expansion: 1}}\n"
                + "scalars: {T: {conductivity: " + diffusivity + "}}\n";
    }

    private static String held(String hot, String cold) {
        return "boundaries: [{at: " + hot + ", T: {value: 1}}, {at: " + cold + ", T: {value: 0}}]\n";
    }

    static Stream<Arguments> textbookFlows() {
        String pipe = "domain: {x: [0, 20], y: [0, 0.5], axisymmetric: true}\n";
        return Stream.of(
                Arguments.of(Kind.CHANNEL, 1e4, true, DUCT + THIN + THROUGH),
                Arguments.of(Kind.CHANNEL, 1000, false, DUCT + "flow: {density: 1000, viscosity: 1}\n" + THROUGH),
                Arguments.of(Kind.CHANNEL, 2e4, true, DUCT + THIN + THROUGH + "- {at: top, type: symmetry}"),
                Arguments.of(Kind.CHANNEL, 1e4, true, DUCT + THIN + PRESSURES),
                Arguments.of(
                        Kind.CHANNEL,
                        1e4,
                        true,
                        "domain: {x: [0, 1], y: [0, 1], periodic: [x]}\nflow: {viscosity: 1e-4, force: [12e-4, 0]}"),
                Arguments.of(
                        Kind.CHANNEL,
                        5000,
                        true,
                        DUCT + THIN + THROUGH + "shapes: [{rectangle: [[-1, 0.5], [21, 2]]}]"),
                Arguments.of(Kind.PIPE, 1e4, true, pipe + THIN + THROUGH),
                Arguments.of(Kind.PIPE, 2000, false, pipe + "flow: {viscosity: 5e-4}\n" + THROUGH),
                Arguments.of(
                        Kind.PIPE,
                        8000,
                        true,
                        pipe + "flow: {viscosity: 5e-4}\n" + THROUGH + "shapes: [{rectangle: [[1, 0.125], [21, 1]]}]"),
                Arguments.of(Kind.BLUFF_BODY, 2000, true, TUNNEL + THIN + CYLINDER + THROUGH + FREE_SIDES),
                Arguments.of(Kind.BLUFF_BODY, 200, false, TUNNEL + "flow: {viscosity: 1e-3}\n" + CYLINDER + THROUGH),
                Arguments.of(
                        Kind.BLUFF_BODY,
                        2000,
                        true,
                        "domain: {x: [0, 4], y: [0, 2], axisymmetric: true}\n" + THIN
                                + "shapes: [{circle: {center: [1, 0], radius: 0.1}}]\n" + THROUGH
                                + "- {at: top, type: symmetry}"),
                Arguments.of(
                        Kind.BOUNDARY_LAYER,
                        1e5,
                        false,
                        BOX + "flow: {viscosity: 1e-5}\n" + THROUGH + "- {at: top, type: symmetry}"),
                Arguments.of(
                        Kind.BOUNDARY_LAYER,
                        1e7,
                        true,
                        BOX + "flow: {viscosity: 1e-7}\n" + THROUGH + "- {at: top, type: outlet}"),
                Arguments.of(Kind.CAVITY, 1e4, false, BOX + THIN + "boundaries: [{at: top, velocity: [1, 0]}]"),
                Arguments.of(
                        Kind.CAVITY,
                        1e6,
                        true,
                        BOX + "flow: {viscosity: 1e-6}\nboundaries: [{at: top, velocity: [1, 0]}]"),
                Arguments.of(
                        Kind.COUETTE,
                        1e4,
                        true,
                        "domain: {x: [0, 1], y: [0, 1], periodic: [x]}\n" + THIN
                                + "boundaries: [{at: top, velocity: [1, 0]}]"),
                Arguments.of(Kind.HEATED_FROM_SIDE, 1e8, false, BOX + buoyant("1e-4") + held("left", "right")),
                Arguments.of(Kind.HEATED_FROM_SIDE, 1e10, true, BOX + buoyant("1e-5") + held("left", "right")),
                Arguments.of(Kind.HEATED_FROM_BELOW, 1e8, true, BOX + buoyant("1e-4") + held("bottom", "top")),
                Arguments.of(
                        Kind.HEATED_SLOT,
                        1e4,
                        false,
                        "domain: {x: [0, 1], y: [0, 100]}\n" + buoyant("1e-2") + held("left", "right")));
    }

    @ParameterizedTest
    @MethodSource("textbookFlows")
    void theNumberIsTheTextbooksOnEveryMesh(Kind kind, double number, boolean isTurbulent, String yaml) {
        for (String mesh : List.of("{x: 40, y: 20}", "{x: 23, y: 61}", "{type: triangles, size: 0.25}")) {
            FlowRegime regime =
                    Simulations.regime(Solved.parse(yaml, "mesh=" + mesh)).orElseThrow();

            assertThat(regime.kind()).as(mesh).isEqualTo(kind);
            assertThat(regime.number()).as(mesh).isCloseTo(number, withinPercentage(3));
            assertThat(regime.isTurbulent()).as(mesh).isEqualTo(isTurbulent);
        }
    }

    @Test
    void aMeshFileIsJudgedByItsNamedCurves() {
        String yaml = "mesh: {file: square-triangles-8.msh}\n" + THIN;
        assertThat(Simulations.regime(Solved.parse(yaml + THROUGH))
                        .orElseThrow()
                        .describe())
                .contains("10,000", "channel");
        assertThat(Simulations.regime(Solved.parse(yaml + "boundaries: [{at: top, velocity: [2, 0]}]"))
                        .orElseThrow()
                        .describe())
                .contains("20,000", "cavity");
    }

    @Test
    void aFluidHeatedFromAboveStaysAtRest() {
        assertThat(Simulations.regime(Solved.parse(BOX + buoyant("1e-6") + held("top", "bottom"))))
                .isEmpty();
    }

    @Test
    void aHeatFluxOrASourceIsJudgedBeforeTheRun() {
        String room = BOX + "mesh: {x: 16, y: 16}\n" + buoyant("1e-6");
        assertThat(Solved.checked(room + "boundaries: [{at: left, T: {flux: 1e-3}}, {at: right, T: {value: 0}}]"))
                .contains("turbulent");
        assertThat(Solved.checked(room + "boundaries: [{at: right, T: {value: 0}}]", "scalars.T.source=1e-2"))
                .contains("turbulent");
    }

    @Test
    void waterInAPipeIsJudgedBeforeAndAfterItsRun() {
        String pipe = FaultCases.text("warn-turbulent-pipe");

        assertThat(Solved.checked(pipe)).contains("8,300", "would be turbulent").doesNotContain("viscosity");
        assertThat(Solved.run(pipe).summary().warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(ProblemCode.TURBULENT_FLOW);
            assertThat(warning.message()).contains("8,300");
        });
    }

    @Test
    void aHeatedRoomIsJudgedBeforeItsRun() {
        assertThat(Solved.checked(FaultCases.text("warn-turbulent-room")))
                .contains("Rayleigh number is about 8.9e10", "would be turbulent");
    }

    @Test
    void aLaminarPipeWithLongCellsIsQuiet() {
        assertThat(Solved.run(FaultCases.text("quiet-laminar-pipe")).summary().warnings())
                .isEmpty();
    }

    @Test
    void whatOnlyTheResultShowsIsFoundThere() {
        String pulsed = """
                domain: {x: [0, 1], y: [0, 1], periodic: [x]}
                mesh: {x: 4, y: 8}
                flow: {viscosity: 1e-4, force: [t, 0]}
                time: {end: 1}""";
        Case spec = Solved.parse(pulsed);

        assertThat(Simulations.check(spec)).isEmpty();
        assertThat(Solved.run(pulsed).summary().warnings())
                .extracting(Problem::code)
                .containsExactly(ProblemCode.TURBULENT_FLOW);
    }

    @Test
    void aSteadyResultOverrulesAnEstimateThatWasTooHigh() {
        String thickening = """
                domain: {x: [0, 1], y: [0, 1], periodic: [x]}
                mesh: {x: 4, y: 12}
                flow: {viscosity: 1e-4 + T, force: [12e-4, 0]}
                scalars: {T: {conductivity: 1, source: 1}}
                boundaries: [{at: bottom, T: {value: 0}}, {at: top, T: {value: 0}}]""";

        assertThat(Solved.checked(thickening)).contains("turbulent");
        assertThat(Solved.run(thickening).warnings()).doesNotContain("turbulent");
    }

    @Test
    void aBuoyantRoomGetsNoAdviceOnWakesOrViscosity() {
        EquationSet room = new EquationSet(Solved.parse(FaultCases.text("warn-turbulent-room")), new RunReport());

        assertThat(LinearStabilityProbe.remedy(room)).contains("transient").doesNotContain("wake", "viscosity");
    }
}
