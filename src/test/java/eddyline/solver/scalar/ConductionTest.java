package eddyline.solver.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.linear.SolverKind;
import eddyline.model.Direction;
import eddyline.model.Side;
import eddyline.result.Summary;
import eddyline.solver.MethodSettings;
import eddyline.solver.Solved;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConductionTest {
    private static final String PLATE = """
            domain: {x: [1, 3], y: [-1, 0.5]}
            mesh:
              x: [{to: 1.7, cells: 3}, {cells: 6, cluster: end, strength: 1.5}]
              y: {cells: 7, cluster: both, strength: 1.2}
            scalars: {T: {conductivity: 4}}
            measures: {error: {max: abs(T - (5 + 2*x - 3*y))}}
            """;

    static Stream<Arguments> kindsAndSides() {
        return Stream.of("value", "gradient", "flux", "film")
                .flatMap(kind -> Stream.of(Side.values()).map(side -> Arguments.of(kind, side)));
    }

    /** The condition of one kind that a solution meets, given its slope along the outward normal. */
    private static String condition(String kind, String exact, String outward, double conductivity) {
        return switch (kind) {
            case "value" -> "{value: \"" + exact + "\"}";
            case "gradient" -> "{gradient: \"" + outward + "\"}";
            case "flux" -> "{flux: \"" + conductivity + "*(" + outward + ")\"}";
            default -> {
                double film = kind.equals("film") ? 7 : 1e4;
                yield "{h: " + film + ", ambient: \"" + exact + " + " + conductivity / film + "*(" + outward + ")\"}";
            }
        };
    }

    @ParameterizedTest
    @MethodSource("kindsAndSides")
    void everyKindOnEverySideHoldsALinearFieldExactly(String kind, Side side) {
        Map<Side, Double> slopes = Map.of(Side.LEFT, -2.0, Side.RIGHT, 2.0, Side.BOTTOM, 3.0, Side.TOP, -3.0);
        String boundaries = Stream.of(Side.values())
                .map(each -> "{at: " + each.key() + ", T: "
                        + condition(
                                each == side ? kind : "value",
                                "5 + 2*x - 3*y",
                                slopes.get(each).toString(),
                                4) + "}")
                .collect(Collectors.joining(", ", "[", "]"));
        Solved plate = Solved.run(
                PLATE,
                "boundaries=" + boundaries,
                "numerics.tolerance=1e-12",
                "measures.inflow={flux: T, boundary: " + side.key() + "}");
        assertThat(plate.measure("error")).isLessThan(1e-9);
        assertThat(plate.measure("inflow"))
                .isCloseTo(4 * slopes.get(side) * (side.normal() == Direction.X ? 1.5 : 2), within(1e-8));
        for (double[] onEdge : new double[][] {{1, -1}, {3, 0.1}, {1.01, 0.5}, {2.2, -1}, {1, 0}}) {
            assertThat(plate.at("T", onEdge[0], onEdge[1])).isCloseTo(5 + 2 * onEdge[0] - 3 * onEdge[1], within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"value", "gradient", "flux", "film", "strong film"})
    void everyKindOnACircleIsSecondOrder(String kind) {
        String exact = "exp(x)*cos(y)";
        String outward = "-exp(x)*((x - 0.52)*cos(y) - (y - 0.47)*sin(y))/sqrt((x - 0.52)^2 + (y - 0.47)^2)";
        String sides = "T: {value: " + exact + "}";
        double[] errors = IntStream.of(20, 80)
                .mapToDouble(cells -> Solved.run(
                                """
                                domain: {x: [0, 1], y: [0, 1]}
                                scalars: {T: {conductivity: 2}}
                                shapes: [{name: hole, circle: {center: [0.52, 0.47], radius: 0.26}}]
                                measures: {error: {mean: abs(T - exp(x)*cos(y)), along: [[0, 0.4], [1, 0.6]]}}
                                """,
                                MethodSettings.grid(cells, 0),
                                MethodSettings.allSides(
                                        sides, "{at: hole, T: " + condition(kind, exact, outward, 2) + "}"))
                        .measure("error"))
                .toArray();
        assertThat(Solved.order(errors[0], errors[1]) / 2)
                .as("errors %s", Arrays.toString(errors))
                .isGreaterThan(1.7);
    }

    @Test
    void aPartOfASideActsOverItsTrueLength() {
        Solved plate = Solved.run(
                PLATE,
                "measures={heater: {flux: T, boundary: heater}, cooled: {flux: T, boundary: top}}",
                "boundaries=[{name: heater, at: bottom, from: 1.234, to: 2.345, T: {flux: 10}}, {at: top, T: {value: 0}}]");
        assertThat(plate.measure("heater")).isCloseTo(11.11, within(1e-9));
        assertThat(plate.measure("cooled")).isCloseTo(-11.11, within(1e-6));
    }

    private static final String LAYERS = """
            domain: {x: [0, 1], y: [0, 1]}
            mesh: {x: 10, y: 10}
            scalars: {T: {conductivity: 1}}
            shapes: [{name: layer, rectangle: [[0.33, -1], [0.78, 2]], role: solid, T: {conductivity: 100}}]
            boundaries: [{at: left, T: {value: 1}}, {at: right, T: {value: 0}}]
            numerics: {tolerance: 1e-11}
            measures: {heat: {flux: T, boundary: left}}
            """;

    @Test
    void layersInSeriesAreExactWhereverTheyEnd() {
        Solved wall = Solved.run(LAYERS);
        double heat = 1 / (0.55 + 0.45 / 100);
        assertThat(wall.measure("heat")).isCloseTo(heat, within(1e-9));
        assertThat(wall.at("T", 0.33, 0.5)).isCloseTo(1 - 0.33 * heat, within(1e-9));
        assertThat(wall.at("T", 0.78, 0.5)).isCloseTo(0.22 * heat, within(1e-9));
    }

    @Test
    void layersInParallelConductByTheirTrueThickness() {
        Solved wall = Solved.run(LAYERS, "shapes.0.rectangle=[[-1, 0.33], [2, 0.78]]");
        assertThat(wall.measure("heat")).isCloseTo(0.55 + 45, withinPercentage(0.01));
    }

    @Test
    void theLinearInterfaceHasItsTextbookError() {
        Solved wall = Solved.run(LAYERS, "shapes.0.rectangle=[[0.5, -1], [2, 2]]", "numerics.interface=linear");
        assertThat(wall.measure("heat")).isCloseTo(1 / (0.45 + 0.1 / 50.5 + 0.45 / 100), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.2, 5, 1e4})
    void aRoundInclusionActsAtItsTrueRadius(double ratio) {
        String outside = "x*(1 + (1 - k)/(1 + k)*0.25/(x^2 + y^2))";
        String sides = "T: {value: " + outside + "}";
        Solved plate = Solved.run("""
                parameters: {k: 1}
                domain: {x: [-1, 1], y: [-1, 1]}
                mesh: {x: 81, y: 81}
                scalars: {T: {conductivity: 1}}
                shapes: [{name: rod, circle: {center: [0, 0], radius: 0.5}, role: solid, T: {conductivity: k}}]
                """, "k=" + ratio, MethodSettings.allSides(sides));
        assertThat(plate.at("T", 0.7, 0)).isCloseTo(0.7 + (1 - ratio) / (1 + ratio) * 0.25 / 0.7, within(0.002));
        assertThat(plate.at("T", 0.25, 0.1)).isCloseTo(0.5 / (1 + ratio), within(0.002));
    }

    private static final String ROD = """
            domain: {x: [0, 1]}
            mesh: {x: 100}
            scalars: {T: {conductivity: 1}}
            boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 1}}]
            """;

    @Test
    void conductivityMayDependOnTheScalar() {
        Solved rod = Solved.run(ROD, "scalars.T.conductivity=1 + 3*T");
        assertThat(rod.at("T", 0.5, 0)).as("T + 1.5 T² = 2.5 x").isCloseTo((Math.sqrt(8.5) - 1) / 3, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scalars.T.conductivity=1 + x                                          | 2
            scalars.T.conductivity=if(x < 1, 3, 50)                               | 3
            shapes=[{interval: [0.98, 2], role: solid, T: {conductivity: 0.25}}] | 0.25
            """)
    void aGivenGradientDrivesHeatByTheConductivityOnTheSideItself(String setting, double conductivity) {
        Solved rod = Solved.run(
                ROD,
                "mesh.x=10",
                setting,
                "boundaries.1.T={gradient: 1}",
                "measures={heat: {flux: T, boundary: right}}");
        assertThat(rod.measure("heat")).isCloseTo(conductivity, within(1e-12));
    }

    @Test
    void radiationIsLinearisedEvenFromAColdStart() {
        Solved rod = Solved.run(
                ROD, "boundaries=[{at: left, T: {flux: 1000}}, {at: right, T: {flux: 5.67e-8*(300^4 - T^4)}}]");
        assertThat(rod.at("T", 1, 0)).isCloseTo(Math.pow(1000 / 5.67e-8 + Math.pow(300, 4), 0.25), within(1e-4));
    }

    @Test
    void aSourceThatFeedsOnItsScalarIsIterated() {
        Solved bratu = Solved.run(ROD, "scalars.T.source=exp(T)", "boundaries.1.T.value=0");
        assertThat(bratu.at("T", 0.5, 0)).as("Bratu's problem at λ = 1").isCloseTo(0.1405392, within(1e-5));
        assertThat(Solved.attempt(ROD, "scalars.T.source=4*exp(T)", "boundaries.1.T.value=0")
                        .summary()
                        .status()
                        .isSuccess())
                .isFalse();
    }

    @Test
    void scalarsMayReactWithEachOther() {
        Solved pair = Solved.run(
                ROD,
                "scalars={T: {conductivity: 1, source: -4*T}, B: {conductivity: 1, source: 4*T}}",
                "boundaries=[{at: left, T: {value: 1}, B: {value: 0}}]",
                "measures={sum: {max: abs(T + B - 1)}}");
        assertThat(pair.at("T", 1, 0)).isCloseTo(1 / Math.cosh(2), within(1e-4));
        assertThat(pair.measure("sum")).isLessThan(1e-7);
    }

    @Test
    void periodicDirectionsWrapAround() {
        Solved ring = Solved.run("""
                domain: {x: [0, 2*pi], y: [0, 2*pi], periodic: [x, y]}
                mesh: {x: 48, y: {cells: 48, cluster: both, strength: 0.7}}
                scalars: {T: {conductivity: 1, initial: 7, source: 2*sin(x + 1)*cos(y + 2)}}
                measures: {error: {max: abs(T - 7 - sin(x + 1)*cos(y + 2))}}
                """);
        assertThat(ring.measure("error")).isLessThan(0.005);
        assertThat(ring.warnings()).contains("mean of its initial values, 7");
    }

    @ParameterizedTest
    @EnumSource(value = SolverKind.class, names = "TDMA", mode = EnumSource.Mode.EXCLUDE)
    void everySolverGivesTheSameAnswerAndReportsItsWork(SolverKind solver) {
        Solved plate = Solved.run("""
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 15, y: 15}
                scalars: {T: {conductivity: 1}}
                boundaries: [{at: left, T: {value: 4}}, {at: right, T: {value: 0}}, {at: top, T: {value: 0}}, {at: bottom, T: {value: 0}}]
                """, "numerics.solver=" + solver.key());
        assertThat(plate.at("T", 0.5, 0.5)).as("a quarter, by symmetry").isCloseTo(1, within(1e-6));
        Summary.LinearWork work = plate.summary().linearWork().get("T");
        assertThat(work.iterations()).isPositive();
        assertThat(work.solver()).isEqualTo(solver == SolverKind.AUTO ? SolverKind.FFT : solver);
    }

    @Test
    void underRelaxationSlowsTheIterationAndLeavesTheAnswer() {
        Solved plain = Solved.run(Solved.shipped("fin"));
        Solved relaxed = Solved.run(Solved.shipped("fin"), "numerics.relax={T: 0.5}");
        assertThat(relaxed.summary().steps()).isGreaterThan(10 * plain.summary().steps());
        assertThat(relaxed.differenceFrom(plain, "T")).isLessThan(1e-5);
    }

    @Test
    void aThinSlantedConductorStaysConnected() {
        Solved plate = Solved.run(
                LAYERS,
                "mesh={x: 20, y: 20}",
                "scalars.T.conductivity=1e-4",
                "numerics={}",
                "shapes=[{polygon: [[-0.1, 0.2], [-0.1, 0.26], [1.1, 0.86], [1.1, 0.8]], role: solid, T: {conductivity: 1}}]");
        assertThat(plate.measure("heat"))
                .as("its cross-section over its length")
                .isCloseTo(0.06 / 1.25, withinPercentage(2));
        assertThat(plate.warnings()).contains("slants across the grid");
    }

    @Test
    void aCellOfTwoMaterialsStartsWithAllTheirHeat() {
        Solved rod = Solved.run(
                ROD,
                "mesh.x=10",
                "boundaries=[]",
                "time={end: 500}",
                "shapes=[{interval: [0.38, 0.62], role: solid, T: {capacity: 100, initial: 1}}]");
        assertThat(rod.at("T", 0, 0)).isCloseTo(24 / 24.76, within(1e-6));
    }

    @Test
    void aFrontAdvancesWhereTheConductivityVanishes() {
        Solved rod = Solved.run(
                ROD,
                "scalars.T={conductivity: T, initial: \"max(0, 1 - x^2/0.06)\"}",
                "boundaries=[]",
                "time={end: 0.07}");
        assertThat(rod.at("T", 0, 0))
                .as("Barenblatt's solution at eight times its starting age")
                .isCloseTo(0.5, within(1e-3));
    }

    @Test
    void aFastReactionKeepsItsMass() {
        Solved pair = Solved.run(
                ROD,
                "boundaries=[]",
                "time={end: 1, step: 0.1, scheme: implicit}",
                "scalars={A: {conductivity: 0.01, initial: 2*x, source: 1e4*(B - A)}, B: {conductivity: 0.01, source: 1e4*(A - B)}}",
                "measures={a: {mean: A}}");
        assertThat(pair.measure("a")).isCloseTo(0.5, within(1e-4));
    }
}
