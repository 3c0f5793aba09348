package eddyline.lab.record;

import eddyline.formula.Formula;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run's residuals, measures and snapshots for replay (instants), in bounded memory. Any thread may read it. */
public final class RunHistory {
    private static final int MOST_INSTANTS = 200;

    /** A run can be edited on its way, so each instant has its own case. */
    private record Instant(Snapshot fields, ValidCase solved) {}

    private final LongSupplier replayBytes;
    private final PreviewFrames previewFrames = new PreviewFrames();
    private final Map<String, BoundedSeries> residuals = new LinkedHashMap<>();
    private Map<Measure, BoundedSeries> measures = new LinkedHashMap<>();
    private List<Instant> instants = new ArrayList<>();
    private double lastInstant = Double.NEGATIVE_INFINITY;
    private double instantSpacing;
    private long stepsMerged;

    /** The memory for replay is a supplier, because it shrinks as more runs are loaded. */
    public RunHistory(LongSupplier replayBytes) {
        this.replayBytes = replayBytes;
    }

    public PreviewFrames previewFrames() {
        return previewFrames;
    }

    /** By equation, against time or iteration. */
    public synchronized Map<String, List<Point>> residuals(int mostPoints) {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        residuals.forEach((name, series) -> lines.put(name, series.thinned(mostPoints)));
        return lines;
    }

    /** By name. For a measure that is taken over time, the signal that it is taken of. */
    public synchronized Map<String, List<Point>> measures(int mostPoints) {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        measures.forEach((measure, series) -> lines.put(measure.name(), series.thinned(mostPoints)));
        return lines;
    }

    /** In order of time; none for a steady run. */
    public synchronized List<Snapshot> instants() {
        return instants.stream().map(Instant::fields).toList();
    }

    /** The case as it was at one of the {@link #instants}; empty for any other fields. */
    public synchronized Optional<Draft> caseAt(Snapshot fields) {
        return instants.stream()
                .filter(instant -> instant.fields().equals(fields))
                .findFirst()
                .map(instant -> instant.solved().draftOn(fields));
    }

    /** What a replay shows: the instants before the latest fields, and then those. */
    public List<Snapshot> instantsUpTo(Snapshot latest) {
        return Stream.concat(instants().stream().filter(instant -> instant.time() < latest.time()), Stream.of(latest))
                .toList();
    }

    /** Records these measures from now on. A new probe's past values are computed from the stored instants. */
    public synchronized void track(List<Measure> wanted) {
        Map<Measure, BoundedSeries> tracked = new LinkedHashMap<>();
        for (Measure measure : wanted) {
            Measure signal = signalOf(measure);
            tracked.put(signal, measures.containsKey(signal) ? measures.get(signal) : seriesFromInstants(signal));
        }
        measures = tracked;
    }

    /** Copies the series of the run that this one continues. */
    public void continueFrom(RunHistory earlier) {
        Map<String, List<Point>> residualLines = earlier.residuals(BoundedSeries.CAPACITY);
        Map<Measure, BoundedSeries> measureLines = earlier.copyOfMeasures();
        synchronized (this) {
            residualLines.forEach((name, points) -> residuals.put(name, BoundedSeries.of(points)));
            measures.replaceAll(measureLines::getOrDefault);
        }
    }

    private synchronized Map<Measure, BoundedSeries> copyOfMeasures() {
        Map<Measure, BoundedSeries> copy = new LinkedHashMap<>(measures);
        copy.replaceAll((_, series) -> BoundedSeries.of(series.thinned(BoundedSeries.CAPACITY)));
        return copy;
    }

    /** The factor of a frequency scales the frequency, and not what oscillates. */
    private static Measure signalOf(Measure measure) {
        Measure.OverTime overTime = measure.overTime();
        if (overTime == null) {
            return measure;
        }
        double factor = overTime.statistic() == Measure.Statistic.FREQUENCY ? 1 : measure.factor();
        return new Measure(measure.name(), measure.quantity(), factor, null, null);
    }

    private BoundedSeries seriesFromInstants(Measure measure) {
        BoundedSeries series = new BoundedSeries();
        if (measure.quantity() instanceof Measure.PointValue(Formula formula, Point at)) {
            instants().forEach(instant -> series.add(instant.time(), measure.factor() * instant.valueAt(formula, at)));
        }
        return series;
    }

    synchronized void addResiduals(double when, Map<String, Double> values) {
        values.forEach((name, value) ->
                residuals.computeIfAbsent(name, _ -> new BoundedSeries()).add(when, value));
    }

    void addMeasures(double when, Function<Measure, OptionalDouble> values) {
        // Measuring may take long, and must not keep a page from reading.
        trackedSeries()
                .forEach((measure, series) -> values.apply(measure).ifPresent(value -> add(series, when, value)));
    }

    private synchronized Map<Measure, BoundedSeries> trackedSeries() {
        return measures;
    }

    private synchronized void add(BoundedSeries series, double when, double value) {
        series.add(when, value);
    }

    /** Takes over series that were recorded on a worker or before a restart, unless newer ones are already here. */
    public synchronized RunState merge(RunStateCodec.Contents contents) {
        RunResult result = contents.runState().result();
        if (result.steps() >= stepsMerged) {
            stepsMerged = result.steps();
            contents.residuals().forEach((name, points) -> residuals.put(name, BoundedSeries.of(points)));
            Map<Measure, BoundedSeries> tracked = new LinkedHashMap<>(measures);
            for (Measure measure : result.solved().measures()) {
                Optional.ofNullable(contents.measures().get(measure.name()))
                        .ifPresent(points -> tracked.put(signalOf(measure), BoundedSeries.of(points)));
            }
            measures = tracked;
            double time = result.snapshot().time();
            addMeasures(result.solved().time() == null ? (double) result.steps() : time, result::valueOf);
            if (result.solved().time() != null && wantsInstantAt(time)) {
                addInstant(result.snapshot(), contents.runState().solved());
            }
        }
        return contents.runState();
    }

    /** Whether the next snapshot for replay is due. The spacing also holds when there is no memory for any. */
    synchronized boolean wantsInstantAt(double time) {
        return time
                > (instants.isEmpty()
                                ? lastInstant
                                : instants.getLast().fields().time())
                        + instantSpacing;
    }

    /** When the store is full, every other instant goes, and new ones come as far apart as those that are left. */
    synchronized void addInstant(Snapshot snapshot, ValidCase solved) {
        instants.add(new Instant(snapshot, solved));
        lastInstant = snapshot.time();
        trim();
    }

    public synchronized void trim() {
        while (instants.size() > MOST_INSTANTS || storedBytes() > replayBytes.getAsLong()) {
            List<Instant> all = instants;
            instants = new ArrayList<>(IntStream.range(0, all.size() / 2)
                    .mapToObj(i -> all.get(2 * i))
                    .toList());
            instantSpacing = all.getLast().fields().time() / (instants.size() + 1);
        }
    }

    private long storedBytes() {
        return instants.stream()
                .map(Instant::fields)
                .mapToLong(RunHistory::bytes)
                .sum();
    }

    private static long bytes(Snapshot snapshot) {
        return (long) Double.BYTES
                * snapshot.grid().cells()
                * Math.max(1, snapshot.fieldNames().size());
    }
}
