package eddyline.lab.record;

import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.result.Archive;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.SnapshotCodec;
import eddyline.result.Summary;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A run's state and history as bytes, for the database and for workers' reports. These are stored for good, so the
 * parts' names, and the names of the components of the records that are written as JSON, must not change.
 */
public final class RunStateCodec {
    public static final JsonMapper JSON = JsonMapper.builder()
            .disable(
                    DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .enable(EnumFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)
            .build();

    record Facts(
            Progress progress,
            Summary summary,
            long steps,
            boolean changedInMidRun,
            long stepsBefore,
            List<String> residuals,
            List<String> measures) {}

    private final ValidCase solved;
    private final SnapshotCodec.Reader snapshots;

    /** Reads what was written of runs of one case. */
    public RunStateCodec(ValidCase solved) {
        this.solved = solved;
        snapshots = SnapshotCodec.reader(solved.parsed());
    }

    public static byte[] write(RunResult result, RunState.@Nullable Checkpoint checkpoint, RunHistory history) {
        Map<String, List<Point>> residuals = history.residuals(BoundedSeries.CAPACITY);
        Map<String, List<Point>> measures = history.measures(BoundedSeries.CAPACITY);
        Facts facts = new Facts(
                result.progress(),
                result.summary(),
                result.steps(),
                result.changedInMidRun(),
                checkpoint == null ? 0 : checkpoint.stepsBefore(),
                List.copyOf(residuals.keySet()),
                List.copyOf(measures.keySet()));
        Archive archive = Archive.forSaving();
        archive.saveOrLoad("facts", JSON.writeValueAsString(facts));
        archive.saveOrLoadBytes("snapshot", SnapshotCodec.write(result.snapshot()));
        archive.saveOrLoadBytes(
                "checkpoint",
                checkpoint == null ? new byte[0] : checkpoint.state().array());
        residuals.forEach((name, points) -> writeLine(archive.within("residuals"), name, points));
        measures.forEach((name, points) -> writeLine(archive.within("measures"), name, points));
        return archive.toBytes();
    }

    private static void writeLine(Archive archive, String name, List<Point> points) {
        archive.saveOrLoad(
                name,
                points.stream()
                        .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                        .toArray());
    }

    /** A run's state, and the series of its history by name. */
    public record Contents(RunState runState, Map<String, List<Point>> residuals, Map<String, List<Point>> measures) {}

    /** Throws an {@link IllegalArgumentException} if the bytes are damaged. */
    public Contents read(byte[] bytes) {
        Archive archive = Archive.forLoading(bytes);
        Facts facts = JSON.readValue(archive.saveOrLoad("facts", ""), Facts.class);
        Snapshot snapshot = snapshots.read(archive.saveOrLoadBytes("snapshot", new byte[0]));
        byte[] state = archive.saveOrLoadBytes("checkpoint", new byte[0]);
        RunResult result = RunResult.detached(
                solved.parsed(), snapshot, facts.progress(), facts.summary(), facts.steps(), facts.changedInMidRun());
        return new Contents(
                new RunState(
                        solved,
                        result,
                        state.length == 0
                                ? null
                                : new RunState.Checkpoint(facts.stepsBefore(), ByteBuffer.wrap(state))),
                readLines(archive.within("residuals"), facts.residuals()),
                readLines(archive.within("measures"), facts.measures()));
    }

    private static Map<String, List<Point>> readLines(Archive archive, List<String> names) {
        Map<String, List<Point>> lines = new LinkedHashMap<>();
        for (String name : names) {
            double[] pairs = archive.saveOrLoadResized(name, new double[0], 0);
            lines.put(
                    name,
                    IntStream.range(0, pairs.length / 2)
                            .mapToObj(i -> new Point(pairs[2 * i], pairs[2 * i + 1]))
                            .toList());
        }
        return lines;
    }

    static @Nullable String textOf(List<Problem> problems) {
        return problems.isEmpty() ? null : JSON.writeValueAsString(problems);
    }

    public static List<Problem> problemsIn(@Nullable String text) {
        return text == null ? List.of() : List.of(JSON.readValue(text, Problem[].class));
    }
}
