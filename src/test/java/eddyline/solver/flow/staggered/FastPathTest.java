package eddyline.solver.flow.staggered;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.linear.SolverKind;
import eddyline.model.Case;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FastPathTest {
    private static final String DRAWING = """
            domain: {x: [0, 2], y: [0, 1]}
            mesh: {x: {cells: 41, cluster: start, strength: 1}, y: {cells: 30, cluster: both, strength: 0.8}}
            flow: {viscosity: 0.01, density: 1.3, velocity: [sin(9*y), cos(7*x*y)], force: [y, x^2]}
            shapes: [{circle: {center: [0.9, 0.45], radius: 0.12}}]
            boundaries: [{at: top, velocity: [1, 0]}]
            time: {end: 0.05, step: 0.002, scheme: rk3}
            """;

    @ParameterizedTest
    @CsvSource({"central, []", "quick, []", "upwind, [x]", "linear-upwind, [x]"})
    void regularNodesGetWhatTheGeneralPathGivesThem(String scheme, String periodic) {
        String[] settings = {
            "numerics.convection=" + scheme, "domain.periodic=" + periodic, "flow.viscosity=if(x > -1, 0.01, 1)"
        };
        // A viscosity that might vary takes every node down the general path.
        Solved general = Solved.run(DRAWING, settings);
        Solved fast = Solved.run(DRAWING, Arrays.copyOf(settings, 2));
        for (String field : List.of("u", "v", "p")) {
            assertThat(fast.differenceFrom(general, field)).as(field).isLessThan(1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time={end: 0.01, step: 0.001}",
                "title=steady",
                "shapes=[{circle: {center: [0.4, 0.5], radius: 0.1}}]"
            })
    void resultsDoNotDependOnTheNumberOfThreads(String setting) {
        String size = setting.startsWith("time") ? "300" : "128";
        Case spec = Solved.parse(
                Solved.shipped("steady-cavity"),
                setting,
                "mesh.x=" + size,
                "mesh.y=" + size,
                "numerics.convection=quick");
        Solved alone = Solved.finish(spec, Simulations.start(spec, 1));
        Solved shared = Solved.finish(spec, Simulations.start(spec, 3));
        for (String field : List.of("u", "v", "p")) {
            assertThat(shared.cells(field)).isEqualTo(alone.cells(field));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {x: 12, y: 9}                                       | []     | []                                                   | false
            {x: {cells: 12, cluster: both, strength: 1}, y: 9}  | []     | [{at: right, type: outlet}]                          | false
            {x: 12, y: {cells: 9, cluster: start, strength: 1}} | []     | [{at: left, type: pressure}, {at: top, type: outlet}] | true
            {x: 12, y: 9}                                       | []     | [{at: left, type: pressure}, {at: right, type: outlet}] | false
            {x: 12, y: 9}                                       | []     | [{at: right, from: 0.5, type: outlet}]               | false
            {x: 10, y: {cells: 7, cluster: end, strength: 1}}   | [x]    | []                                                   | true
            {x: {cells: 9, cluster: both, strength: 1}, y: 3}   | [x]    | [{at: bottom, type: pressure}]                       | false
            {x: 3, y: 8}                                        | [x, y] | []                                                   | false
            """)
    void thePressureWithoutAMatrixIsThatWithOne(String mesh, String periodic, String boundaries, boolean revolves) {
        String[] settings = {
            "mesh=" + mesh,
            "domain.periodic=" + periodic,
            "boundaries=" + boundaries,
            "domain.axisymmetric=" + revolves,
            "shapes=[]",
            "time.end=0.004",
            "numerics.solver=lu"
        };
        Solved general = Solved.run(DRAWING, settings);
        Solved fast = Solved.run(DRAWING, Arrays.copyOf(settings, 6));
        assertThat(fast.summary().linearWork().get("p").solver()).isEqualTo(SolverKind.FFT);
        for (String field : List.of("u", "v", "p")) {
            assertThat(fast.differenceFrom(general, field)).as(field).isLessThan(1e-9);
        }
    }
}
