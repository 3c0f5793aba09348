package eddyline.lab;

import eddyline.lab.config.Store;
import eddyline.lab.database.OverLimit;
import eddyline.lab.record.Phase;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.session.CaseEditor;
import eddyline.lab.session.SessionStudies;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.StudyStore;
import eddyline.lab.share.SharedView;
import eddyline.lab.share.Sharing;
import eddyline.lab.store.CaseTable;
import eddyline.lab.store.ShareTable;
import eddyline.lab.store.WorkTransfer;
import eddyline.model.CaseDocument;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** All that is one user's, taken together: to count, to read out, to bring to another user and to delete. */
public final class UserData {
    /** How much a user has. Cases that were only looked at do not count, and the titles of the latest come first. */
    public record Inventory(List<String> titles, int runs, int studies, int links) {
        public boolean isEmpty() {
            return titles.isEmpty() && runs == 0 && links == 0;
        }
    }

    private final Store store;
    private final RunRegistry runs;
    private final Sharing sharing;
    private final Map<String, SolverSession> sessions;
    private final List<Consumer<String>> deletionListeners = new CopyOnWriteArrayList<>();

    UserData(Store store, RunRegistry runs, Sharing sharing, Map<String, SolverSession> sessions) {
        this.store = store;
        this.runs = runs;
        this.sharing = sharing;
        this.sessions = sessions;
    }

    public Inventory inventoryOf(String user) {
        loadedSession(user).ifPresent(session -> session.editor().save());
        List<String> wanted = store.cases().wanted(user);
        return new Inventory(
                store.cases().list(user).stream()
                        .filter(entry -> wanted.contains(entry.id()))
                        .map(entry -> entry.title().isEmpty() ? CaseEditor.UNTITLED : entry.title())
                        .toList(),
                store.runs().of(user).size(),
                store.studies().count(user),
                store.shares().of(user).size());
    }

    /** The open case is given as it is now, even if there is no space to save it. */
    public Optional<CaseDocument> caseFile(String user, String id) {
        return loadedSession(user)
                .map(session -> session.editor().filed())
                .filter(open -> open.id().equals(id))
                .or(() -> store.cases().find(user, id))
                .map(CaseTable.Filed::document);
    }

    public List<SessionStudies.State> studies(String user, String caseId) {
        return new StudyStore(user, store).of(caseId);
    }

    /** A run as far as it has come. Nothing stays in memory, so that all of a user's can be read in a row. */
    public Optional<SolverSession.State> run(String user, String id) {
        return store.runs()
                .find(user, id)
                .flatMap(_ -> runs.ifLoaded(id)
                        .map(run -> SolverSession.State.of(
                                SharedView.draftOf(id, run.position().solved().document()), run))
                        .or(() -> store.runs().bulk(id).map(bulk -> Sharing.stateOf(id, bulk))));
    }

    /** Likewise what one of their links was made of. */
    public Optional<SolverSession.State> link(String user, String id) {
        return store.shares()
                .find(id)
                .filter(link -> link.owner().equals(user))
                .flatMap(_ -> store.shares().bulk(id))
                .map(bulk -> Sharing.stateOf(id, bulk));
    }

    /**
     * Copies one user's cases, runs and studies to another, who also takes over their links. The originals stay, as
     * they may turn out to be someone else's. Runs under way arrive paused.
     *
     * @throws OverLimit if there is no space for them
     */
    public void bringAlong(String from, String to) {
        loadedSession(from).ifPresent(session -> {
            session.pause();
            var _ = session.editor().save();
        });
        loadedRuns(from).forEach(run -> run.file().keep(run::position, run.history(), true));
        List<ShareTable.Entry> links = store.shares().of(from);
        new WorkTransfer(store.database(), store.space(), from, to).carryOut();
        // A live link that is on show still follows the original.
        links.stream().filter(link -> link.liveCase() != null).forEach(link -> sharing.withdraw(link.id()));
    }

    /** Deletes a user with their cases, runs, studies, links and secrets, and ends whatever they have under way. */
    public void delete(String user) {
        List<ShareTable.Entry> links = store.shares().of(user);
        // The rows go first, after which nothing can be stored or started in this user's name.
        store.users().delete(user);
        Optional.ofNullable(sessions.remove(user)).ifPresent(session -> {
            session.editor().stopSaving();
            session.studies().stop(null);
            session.putAway();
            session.audience.dismiss();
        });
        loadedRuns(user).forEach(run -> run.enter(Phase.STOPPED));
        links.forEach(link -> sharing.withdraw(link.id()));
        deletionListeners.forEach(listener -> listener.accept(user));
        store.space().recount();
    }

    /** The listener is given the id of each user who has been deleted. */
    public void onDeletion(Consumer<String> listener) {
        deletionListeners.add(listener);
    }

    private Optional<SolverSession> loadedSession(String user) {
        return Optional.ofNullable(sessions.get(user));
    }

    private List<ManagedRun> loadedRuns(String user) {
        return runs.all().stream().filter(run -> run.owner().equals(user)).toList();
    }
}
