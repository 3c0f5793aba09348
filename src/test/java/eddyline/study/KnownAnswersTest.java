package eddyline.study;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseDocument;
import eddyline.model.Decimals;
import eddyline.solver.Solved;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The band must hold the true value. The table that this prints is the one in docs/studies.md. */
class KnownAnswersTest {
    private record Known(String name, double truth, CaseDocument document) {}

    private static Known known(String name, double truth, String yaml, String measure, String... settings) {
        return new Known(name, truth, StudyFixture.document(yaml, settings).set("measures", "{m: " + measure + "}"));
    }

    private static List<Known> cases() {
        double slab = 1
                - IntStream.range(0, 9)
                        .mapToDouble(n -> 4
                                * Math.pow(-1, n)
                                / (2 * n + 1)
                                / Math.PI
                                * Math.exp(-0.2 * Math.pow((n + 0.5) * Math.PI, 2)))
                        .sum();
        String plate = """
                domain: {x: [0, 1], y: [0, 1]}
                mesh: {x: 50, y: {cells: 50, cluster: end, strength: 1}}
                scalars: {T: {conductivity: 1}}
                boundaries:
                  - {at: top, T: {value: sin(pi*x)}}
                  - {at: bottom, T: {value: 0}}
                  - {at: left, T: {value: 0}}
                  - {at: right, T: {value: 0}}
                """;
        return List.of(
                known(
                        "Fin, heat flow",
                        400 * Math.tanh(5),
                        Solved.shipped("fin"),
                        "{flux: T, boundary: left}",
                        "mesh.x=40"),
                known("Slab, far wall", slab, Solved.shipped("slab"), "{value: C, at: 0}"),
                known(
                        "Plate, stretched grid, mean",
                        2 * Math.tanh(Math.PI / 2) / Math.PI / Math.PI,
                        plate,
                        "{mean: T}"),
                known(
                        "Upwind at Péclet 25, mean",
                        0.96 + 1 / Math.expm1(25),
                        Solved.shipped("wiggles"),
                        "{mean: phi}",
                        "mesh.x=200",
                        "numerics.convection=upwind"),
                known(
                        "QUICK with a source, outlet",
                        10.2725,
                        Solved.shipped("quick-source"),
                        "{value: phi, at: 1.5}",
                        "time=null"),
                known("Gravity channel, mean speed", 3.27, Solved.shipped("gravity-channel"), "{mean: u}"),
                known("Taylor-Green, energy", Math.exp(-0.4) / 4, Solved.shipped("taylor-green"), "{mean: speed^2/2}"),
                known("Cavity at Re 1000, ψ", -0.1189366, Solved.shipped("steady-cavity"), "{min: psi}"),
                known(
                        "Heated cavity, Nusselt",
                        4.52164,
                        Solved.shipped("heated-cavity"),
                        "{flux: T, boundary: left, times: sqrt(Ra*Pr)}",
                        "mesh={x: 96, y: 96}"),
                known(
                        "Cylinder at Re 20, drag",
                        5.579535,
                        Solved.shipped("cylinder"),
                        "{force: x, boundary: cylinder, times: 2/(U^2*D)}"));
    }

    @Test
    void theIndexHoldsTheTruthOnNineOfTenAndTheBandOnAll() {
        int withinIndex = 0;
        int withinBand = 0;
        for (Known known : cases()) {
            ConvergenceFindings found = StudyFixture.study("grid", known.document());
            Estimate estimate = found.estimates().getFirst();
            double error = Math.abs(estimate.value() - known.truth());
            double index = estimate.gci() * Math.abs(estimate.value());
            withinIndex += error <= index ? 1 : 0;
            withinBand += error <= estimate.band() ? 1 : 0;
            System.out.println(String.join(
                    " | ",
                    "| " + known.name(),
                    found.trials().getLast().label().replace(" cells", ""),
                    Decimals.show(known.truth(), 7),
                    estimate.text(),
                    Decimals.show(estimate.order(), 3) + (estimate.isTrusted() ? "" : ", flagged"),
                    Decimals.show(error / estimate.band(), 2),
                    Decimals.show(error / index, 2) + " |"));
        }
        assertThat(withinIndex).isGreaterThanOrEqualTo(9);
        assertThat(withinBand).isEqualTo(10);
    }
}
