package eddyline.lab.session;

import eddyline.lab.config.Store;
import eddyline.lab.database.OverLimit;
import eddyline.lab.schedule.Failures;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.study.Comparison;
import eddyline.study.Findings;
import eddyline.study.StudyRequest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** Keeps one user's finished studies and comparisons with their cases. */
public final class StudyStore {
    private static final Logger LOG = LoggerFactory.getLogger(StudyStore.class);

    /** A comparison's fields are written in one slice, and read whenever its case is opened. */
    private static final long MOST_FIELD_VALUES = 4_000_000;

    private final String user;
    private final Store store;

    public StudyStore(String user, Store store) {
        this.user = user;
        this.store = store;
    }

    /** A case has one study of each kind. These words are stored. */
    static String kindOf(StudyRequest request) {
        return switch (request) {
            case StudyRequest.Study study -> study.refined().name().toLowerCase(Locale.ROOT);
            case StudyRequest.Compare _ -> "compare";
            case StudyRequest.Advise _ -> "stability";
            case StudyRequest.Inspect _ -> "inspect";
            case StudyRequest.StepThrough _ -> "stages";
        };
    }

    /**
     * Returns once it is durably stored, or else with a warning that it is not stored.
     *
     * @param keepsCase whether to mark the case as kept in the user's library
     */
    Optional<Problem> save(
            String caseId, CaseDocument studied, StudyRequest request, Findings findings, boolean keepsCase) {
        try {
            if (findings instanceof Comparison comparison && fieldValuesIn(comparison) > MOST_FIELD_VALUES) {
                throw new OverLimit("Its fields are too large.", "Download its table.");
            }
            store.studies().save(user, caseId, kindOf(request), studied, StudyCodec.write(request, findings));
            if (keepsCase) {
                store.cases().markKept(user, caseId);
            }
            return Optional.empty();
        } catch (OverLimit | DataAccessException failure) {
            Problem reason = Failures.explain(failure).getFirst();
            return Optional.of(Problem.warning(
                    reason.code(),
                    "",
                    "This is not stored, and lasts only while the case is open. " + reason.cause(),
                    reason.remedy()));
        }
    }

    private static long fieldValuesIn(Comparison comparison) {
        return comparison.trials().stream()
                .flatMap(trial -> Stream.ofNullable(trial.fields()))
                .mapToLong(fields -> (long) fields.polygons()
                                .map(mesh -> mesh.cells)
                                .orElse(fields.grid().cells())
                        * fields.fieldNames().size())
                .sum();
    }

    /** The earliest comes first. One that cannot be read is left out, as it can be made again. */
    public List<SessionStudies.State> of(String caseId) {
        return store.studies().of(user, caseId, StudyStore::read).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<SessionStudies.State> read(CaseDocument studied, byte[] findings) {
        try {
            return Optional.of(StudyCodec.read(studied, findings));
        } catch (RuntimeException unreadable) {
            LOG.error("A stored study cannot be read", unreadable);
            return Optional.empty();
        }
    }
}
