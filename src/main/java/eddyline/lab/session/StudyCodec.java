package eddyline.lab.session;

import eddyline.lab.record.Phase;
import eddyline.lab.record.RunStateCodec;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.result.Archive;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.SnapshotCodec;
import eddyline.result.Summary;
import eddyline.study.Comparison;
import eddyline.study.ConvergenceFindings;
import eddyline.study.Estimate;
import eddyline.study.Findings;
import eddyline.study.StudyRequest;
import eddyline.study.Trial;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A finished study or comparison as bytes. These are stored for good, so the parts' names, and the names of the
 * components of the records that are written as JSON, must not change.
 */
public final class StudyCodec {
    private static final byte[] NO_FIELDS = {};

    public record StoredTrial(
            String label,
            String text,
            @Nullable Summary summary,
            List<Progress> history,
            @Nullable Problem failure) {}

    public record StoredConvergence(
            List<StoredTrial> trials,
            List<Double> spacings,
            List<Estimate> estimates,
            List<String> notes,
            boolean fellShort) {}

    public record StoredComparison(List<Map<String, String>> settings, List<StoredTrial> trials) {}

    private StudyCodec() {}

    static byte[] write(StudyRequest request, Findings findings) {
        Archive archive = Archive.forSaving();
        Record stored = switch (findings) {
            case ConvergenceFindings found ->
                new StoredConvergence(
                        write(found.trials(), archive),
                        found.spacings(),
                        found.estimates(),
                        found.notes(),
                        found.fellShort());
            case Comparison found -> new StoredComparison(found.settings(), write(found.trials(), archive));
            default -> throw new IllegalArgumentException("'" + request.text() + "' is repeated, not stored");
        };
        archive.saveOrLoad("recipe", request.text());
        archive.saveOrLoad("findings", RunStateCodec.JSON.writeValueAsString(stored));
        return archive.toBytes();
    }

    /** The fields go into the archive, and the rest is returned. */
    private static List<StoredTrial> write(List<Trial> trials, Archive archive) {
        for (int i = 0; i < trials.size(); i++) {
            Snapshot fields = trials.get(i).fields();
            archive.saveOrLoadBytes("fields " + i, fields == null ? NO_FIELDS : SnapshotCodec.write(fields));
        }
        return trials.stream()
                .map(trial -> new StoredTrial(
                        trial.label(), trial.document().text(), trial.summary(), trial.history(), trial.failure()))
                .toList();
    }

    /** Throws an unchecked exception if the bytes are damaged, or a case is no longer valid. */
    static SessionStudies.State read(CaseDocument studied, byte[] bytes) {
        Archive archive = Archive.forLoading(bytes);
        StudyRequest request = StudyRequest.parse(archive.saveOrLoad("recipe", ""));
        String json = archive.saveOrLoad("findings", "");
        Findings findings;
        if (request instanceof StudyRequest.Study study) {
            StoredConvergence stored = RunStateCodec.JSON.readValue(json, StoredConvergence.class);
            findings = new ConvergenceFindings(
                    study.refined(),
                    read(stored.trials(), studied, archive),
                    stored.spacings(),
                    stored.estimates(),
                    stored.notes(),
                    stored.fellShort());
        } else {
            StoredComparison stored = RunStateCodec.JSON.readValue(json, StoredComparison.class);
            findings = new Comparison(stored.settings(), read(stored.trials(), studied, archive));
        }
        return new SessionStudies.State(request, studied, Phase.ENDED, "", 1, findings, null);
    }

    /** A mesh file is stored once, with the case that was studied. */
    private static List<Trial> read(List<StoredTrial> trials, CaseDocument studied, Archive archive) {
        return IntStream.range(0, trials.size())
                .mapToObj(i -> read(trials.get(i), studied, archive.saveOrLoadBytes("fields " + i, NO_FIELDS)))
                .toList();
    }

    private static Trial read(StoredTrial trial, CaseDocument studied, byte[] fields) {
        CaseDocument document = studied.withText(trial.text());
        Case solved = document.toCase();
        return new Trial(
                trial.label(),
                document,
                solved,
                trial.summary(),
                fields.length == 0 ? null : SnapshotCodec.read(solved, fields),
                trial.history(),
                trial.failure());
    }
}
