package eddyline.lab.session;

import eddyline.lab.config.Store;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.store.CaseTable;
import eddyline.lab.store.RunTable;
import eddyline.lab.store.ShareTable;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One user's stored cases, with their past runs. Methods that change it throw a {@link CaseException} to refuse. */
public final class CaseLibrary {
    /** The latest run comes first. */
    public record Item(
            String id, String title, Instant changed, boolean isOpen, boolean hasLiveLink, List<PastRun> runs) {}

    /** Its summary is JSON, and null if it never took a step. */
    public record PastRun(
            String id,
            String title,
            Instant started,
            Phase phase,
            @Nullable String summary,
            boolean hasFields) {}

    private final SolverSession session;
    private final String user;
    private final CaseEditor editor;
    private final Store store;
    private final RunRegistry runs;
    private final CaseDocument firstCase;

    public CaseLibrary(SolverSession session, Store store, RunRegistry runs, CaseDocument firstCase) {
        this.session = session;
        this.store = store;
        this.runs = runs;
        this.firstCase = firstCase;
        user = session.user();
        editor = session.editor();
    }

    /** The case that was changed last comes first. */
    public List<Item> items() {
        var _ = editor.save();
        List<RunTable.Entry> all = store.runs().of(user);
        List<ShareTable.Entry> links = store.shares().of(user);
        return store.cases().list(user).stream()
                .map(entry -> new Item(
                        entry.id(),
                        entry.title(),
                        entry.changed(),
                        entry.id().equals(editor.caseId()),
                        links.stream().anyMatch(link -> entry.id().equals(link.liveCase())),
                        runsOf(entry.id(), all)))
                .toList();
    }

    /** Those that came through the HTTP API. */
    public List<PastRun> apiRuns() {
        return runsOf(null, store.runs().of(user));
    }

    private List<PastRun> runsOf(@Nullable String caseId, List<RunTable.Entry> all) {
        return all.stream()
                .filter(entry -> Objects.equals(entry.caseId(), caseId))
                .map(this::describe)
                .toList();
    }

    private PastRun describe(RunTable.Entry entry) {
        Optional<RunRow.RunData> present = runs.ifLoaded(entry.id()).map(ManagedRun::data);
        Optional<RunState> runState = present.map(RunRow.RunData::runState);
        return new PastRun(
                entry.id(),
                entry.title(),
                entry.started(),
                present.map(RunRow.RunData::phase)
                        .orElse(Phase.valueOf(entry.metadata().phase())),
                runState.isPresent()
                        ? runState.get().summaryJson()
                        : entry.metadata().summary(),
                runState.isPresent() || entry.hasFields());
    }

    public long bytesUsed() {
        return store.storageQuota().usedBy(user);
    }

    public void open(String id) {
        if (!id.equals(editor.caseId())) {
            editor.open(() -> find(id), true);
        }
    }

    private CaseTable.StoredCase find(String id) {
        return store.cases()
                .find(user, id)
                .orElseThrow(() -> new CaseException(Problem.error(
                        ProblemCode.NOT_FOUND,
                        "",
                        "That case is no longer there.",
                        "It may have been deleted in another tab.")));
    }

    public void rename(String id, String title) {
        if (id.equals(editor.caseId())) {
            editor.edit(null, document -> document.setText("title", title));
        } else {
            store.cases()
                    .save(user, new CaseTable.StoredCase(id, find(id).document().setText("title", title)), true);
            editor.forget(id);
        }
    }

    public void duplicate(String id) {
        var _ = editor.save();
        var _ = editor.saveCopy(find(id).document(), "copy");
    }

    /** With its runs, studies and live link. If it is open, the next in the library is opened instead. */
    public void delete(String id) {
        if (id.equals(editor.caseId())) {
            session.stop();
            Optional<String> next = store.cases().list(user).stream()
                    .map(CaseTable.Entry::id)
                    .filter(other -> !other.equals(id))
                    .findFirst();
            editor.open(
                    () -> {
                        // Deleted under the autosave's lock, so that no save can recreate it.
                        store.cases().delete(user, id);
                        return next.map(this::find)
                                .orElseGet(() -> store.cases().openFirst(user, firstCase));
                    },
                    false);
        } else {
            store.cases().delete(user, id);
        }
        editor.forget(id);
    }
}
