package eddyline.solver.flow.staggered;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.model.CaseException;
import eddyline.model.ProblemCode;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes anywhere in the gallery's transient flows. {@code -Dplacements=10000} runs the full set. */
class ShapePlacementsTest {
    private static final int QUICK_SET = 60;
    private static final int STEPS_BEFORE_EDIT = 100;
    private static final int STEPS = 40;

    /** A flow without the shape, some way into its run. */
    private record Running(Snapshot fields, double speed) {}

    private final Map<String, Running> flows = new HashMap<>();
    private final List<String> faults = new ArrayList<>();
    private double largestJump;
    private double largestPeak;

    @Test
    void noPlacementBlowsUpOrMakesASpike() {
        Map<String, Integer> split = new TreeMap<>();
        int last = Integer.getInteger("placements", QUICK_SET);
        for (int seed = Integer.getInteger("firstPlacement", 0); seed < last; seed++) {
            split.merge(outcome(seed), 1, Integer::sum);
        }
        System.out.printf(
                "Placements: %s; speeds rose at most %.3f-fold in a step, %.3f-fold in all%n",
                split, largestJump, largestPeak);
        assertThat(faults).isEmpty();
        assertThat(split.getOrDefault("sealed in", 0)).isLessThan(1 + last / 50);
    }

    @Test
    void theOpeningCaseRunsToItsEndWithItsCylinderMoved() throws IOException {
        Solved solved = Solved.run(Files.readString(Path.of("src/test/resources/faults/moved-cylinder.yaml")));
        assertThat(solved.measure("top_speed")).isBetween(1.8, 2.3);
        // The Courant limit at that speed, so stability has not been bought with a shorter step.
        assertThat(solved.summary().steps()).isLessThan(900);
    }

    /** On a coarse grid at a high Reynolds number, where the friction of a wall holds nothing back. */
    @ParameterizedTest
    @CsvSource({"224, quick, 1e-7", "229, quick, 1e-7", "119, central, 1.3e-3", "244, central, 1.3e-3"})
    void noNodeBesideAShapeGathersSpeed(int seed, String scheme, String viscosity) {
        ShapePlacement placement = ShapePlacement.of(seed);
        Simulation run = Simulations.start(Solved.parse(
                Solved.shipped("wake"),
                placement.shape(),
                "mesh={x: 70, y: 28}",
                "numerics.convection=" + scheme,
                "flow.viscosity=" + viscosity));
        SpeedHistory speeds = SpeedHistory.of(run, 300, 1);
        assertThat(speeds.hasSpike()).as("%s", speeds).isFalse();
    }

    private String outcome(int seed) {
        ShapePlacement placement = ShapePlacement.of(seed);
        Running flow = flows.computeIfAbsent(placement.flow() + placement.before(), _ -> start(placement));
        Simulation run;
        try {
            run = placement.isMidRun()
                    ? Simulations.resume(placement.withShape(), flow.fields())
                    : Simulations.start(placement.withShape());
        } catch (CaseException refusal) {
            // A shape across a corner can shut in a part of the inlet.
            if (refusal.problems().getFirst().code() != ProblemCode.FLOW_IMBALANCE) {
                report(seed, refusal.getMessage());
            }
            return "sealed in";
        }
        SpeedHistory speeds = SpeedHistory.of(run, STEPS, flow.speed());
        largestJump = Math.max(largestJump, speeds.jump());
        largestPeak = Math.max(largestPeak, speeds.peak());
        if (run.status() != Status.RUNNING || speeds.hasSpike()) {
            report(seed, run.status() + ", " + speeds);
        }
        return (placement.isOnTriangles() ? "triangles" : "grid") + (placement.isMidRun() ? " in mid-run" : "");
    }

    /** At once, since the full set takes half an hour. */
    private void report(int seed, String fault) {
        faults.add("Seed " + seed + ": " + fault + " in " + ShapePlacement.of(seed));
        System.out.println(faults.getLast());
    }

    private static Running start(ShapePlacement placement) {
        Simulation run = Simulations.start(placement.withoutShape());
        for (int step = 0; step < STEPS_BEFORE_EDIT; step++) {
            run.step();
        }
        return new Running(run.snapshot(), SpeedHistory.usualSpeed(run));
    }
}
