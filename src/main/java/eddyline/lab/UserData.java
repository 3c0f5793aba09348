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

/** Operations on all of one user's data: counting, reading, copying to another user and deleting. */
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
        List<String> kept = store.cases().keptIds(user);
        return new Inventory(
                store.cases().list(user).stream()
                        .filter(entry -> kept.contains(entry.id()))
                        .map(entry -> entry.title().isEmpty() ? CaseEditor.UNTITLED : entry.title())
                        .toList(),
                store.runs().of(user).size(),
                store.studies().count(user),
                store.shares().of(user).size());
    }

    /** The open case is given as it is now, even if there is no space to save it. */
    public Optional<CaseDocument> caseFile(String user, String id) {
        return loadedSession(user)
                .map(session -> session.editor().storedCase())
                .filter(open -> open.id().equals(id))
                .or(() -> store.cases().find(user, id))
                .map(CaseTable.StoredCase::document);
    }

    public List<SessionStudies.State> studies(String user, String caseId) {
        return new StudyStore(user, store).of(caseId);
    }

    /** A run's latest state. It is not cached, so reading all of a user's runs in turn takes little memory. */
    public Optional<SolverSession.State> run(String user, String id) {
        return store.runs()
                .find(user, id)
                .flatMap(_ -> runs.ifLoaded(id)
                        .map(run -> SolverSession.State.of(
                                SharedView.draftOf(id, run.data().solved().document()), run))
                        .or(() -> store.runs().blobs(id).map(blobs -> Sharing.stateOf(id, blobs))));
    }

    /** The case and result behind one of the user's shared links, also not cached. */
    public Optional<SolverSession.State> link(String user, String id) {
        return store.shares()
                .find(id)
                .filter(link -> link.owner().equals(user))
                .flatMap(_ -> store.shares().blobs(id))
                .map(blobs -> Sharing.stateOf(id, blobs));
    }

    /**
     * Copies one user's cases, runs and studies to another, who also takes over their links. The originals stay, as
     * they may turn out to be someone else's. Runs under way arrive paused.
     *
     * @throws OverLimit if there is no space for them
     */
    public void copyWork(String from, String to) {
        loadedSession(from).ifPresent(session -> {
            session.pause();
            var _ = session.editor().save();
        });
        loadedRuns(from).forEach(run -> run.row().saveIfDue(run::data, run.history(), true));
        List<ShareTable.Entry> links = store.shares().of(from);
        new WorkTransfer(store.database(), store.storageQuota(), from, to).run();
        // A live link that viewers have open still follows the original case, so it is closed.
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
            session.detachRun();
            session.subscribers.markUnloaded();
        });
        loadedRuns(user).forEach(run -> run.setPhase(Phase.STOPPED));
        links.forEach(link -> sharing.withdraw(link.id()));
        deletionListeners.forEach(listener -> listener.accept(user));
        store.storageQuota().recount();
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
