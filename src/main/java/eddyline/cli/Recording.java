package eddyline.cli;

import eddyline.export.RunLog;
import eddyline.export.RunOutcome;
import eddyline.model.Case;
import eddyline.model.Measure;
import eddyline.model.Time;
import eddyline.result.Progress;
import eddyline.result.ResidualLog;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.solver.Simulation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Keeps what {@code run --out} needs of a run as it goes, in bounded memory and at little cost. */
final class Recording {
    private static final int MOST_RESIDUAL_ROWS = 20_000;
    private static final int PROBE_ROWS = 2000;
    /** In a steady run, the iteration count grows by this factor between samples of the probes. */
    private static final double PROBE_GROWTH = 1.1;

    private final Simulation simulation;
    private final List<String> probeNames;
    private final int frames;
    /** NaN in a steady run. */
    private final double end;

    private final ResidualLog residuals = new ResidualLog(MOST_RESIDUAL_ROWS);
    private final Map<Progress, Map<String, Double>> probes = new LinkedHashMap<>();
    private final List<Snapshot> instants = new ArrayList<>();
    private long steps;
    private double nextProbe;
    private double nextFrame;

    /** A transient run keeps its start, and the first step to reach the end of each of its equal intervals. */
    Recording(Case spec, Simulation simulation, int frames) {
        this.simulation = simulation;
        Time time = spec.time();
        this.frames = time == null ? 0 : frames;
        end = time == null ? Double.NaN : time.end();
        probeNames = spec.measures().stream()
                .filter(measure -> measure.overTime() == null)
                .map(Measure::name)
                .toList();
        if (this.frames > 0) {
            instants.add(simulation.snapshot());
            nextFrame = after(0, frames);
        }
    }

    void afterStep() {
        steps++;
        boolean isLast = simulation.status() != Status.RUNNING;
        if (!isLast && !residuals.wants(steps)) {
            return;
        }
        Progress progress = simulation.progress();
        residuals.add(progress);
        double now = Objects.requireNonNullElse(progress.time(), (double) steps);
        if (!probeNames.isEmpty() && (isLast || now >= nextProbe)) {
            Map<String, Double> values =
                    new LinkedHashMap<>(simulation.summary().measures());
            values.keySet().retainAll(probeNames);
            if (isLast || !values.values().stream().allMatch(value -> value.isNaN())) {
                probes.put(progress, values);
            }
            nextProbe = Double.isNaN(end) ? now * PROBE_GROWTH : after(now, PROBE_ROWS);
        }
        if (frames > 0 && (isLast || now >= nextFrame)) {
            Snapshot instant = simulation.snapshot();
            // After divergence this is the last finite state, which may have been kept already.
            instants.removeIf(earlier -> earlier.time() >= instant.time());
            instants.add(instant);
            nextFrame = after(now, frames);
        }
    }

    RunOutcome outcome(CaseFile file, Summary summary) {
        return new RunOutcome(
                file.title(),
                file.document(),
                summary,
                simulation.snapshot(),
                RunLog.of(residuals.rows(), Progress::residuals),
                RunLog.of(List.copyOf(probes.keySet()), step -> probes.getOrDefault(step, Map.of())),
                instants,
                Map.of(),
                List.of(),
                false);
    }

    /** The next multiple of {@code end / parts} after {@code now}, less a little for round-off. */
    private double after(double now, int parts) {
        return (Math.floor(now / end * parts + 1e-6) + 1 - 1e-6) * end / parts;
    }
}
