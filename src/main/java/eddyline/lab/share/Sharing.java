package eddyline.lab.share;

import eddyline.lab.config.Store;
import eddyline.lab.record.Draft;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunResult;
import eddyline.lab.record.RunRow;
import eddyline.lab.record.RunState;
import eddyline.lab.record.RunStateCodec;
import eddyline.lab.run.ManagedRun;
import eddyline.lab.run.RunRegistry;
import eddyline.lab.schedule.Subscribers;
import eddyline.lab.session.SolverSession;
import eddyline.lab.store.CaseTable;
import eddyline.lab.store.ShareTable;
import eddyline.lab.store.StoredBlobs;
import eddyline.model.CaseDocument;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links to fixed copies and to live cases. All who look at one share one copy in memory. */
public final class Sharing {
    private static final int LOOK_LENGTH = 2000;
    private static final Duration UNLOAD_DELAY = Duration.ofSeconds(30);

    /** A link as its owner sees it listed. */
    public record Link(String id, String title, boolean isLive, Instant made) {}

    private final Store store;
    private final RunRegistry runs;
    private final Function<String, SolverSession> sessions;
    private final Map<String, SharedView> shown = new ConcurrentHashMap<>();

    public Sharing(Store store, RunRegistry runs, Function<String, SolverSession> sessions) {
        this.store = store;
        this.runs = runs;
        this.sessions = sessions;
    }

    /**
     * Fixes a copy of the open case, with its result if that is up to date.
     *
     * @throws OverLimit if there is no space for it
     */
    public Link shareCopy(SolverSession session, String look) {
        SolverSession.State state = session.state();
        Optional<ManagedRun> run = session.run();
        Optional<RunState> runState = run.map(current -> current.data().runState())
                .filter(last -> state.draft()
                        .validCase()
                        .filter(open ->
                                open.parsed().solvesTheSameAs(last.solved().parsed()))
                        .isPresent());
        byte[] bytes = runState.map(last -> RunStateCodec.write(
                        last.result().measuredAs(state.draft().drawn()),
                        null,
                        run.orElseThrow().history()))
                .orElse(null);
        store.cases().markKept(session.user(), session.editor().caseId());
        return add(session.user(), null, state.draft().document(), look, bytes);
    }

    /** A case has one live link, so asking again gives the same. */
    public Link shareLive(SolverSession session, String look) {
        CaseTable.StoredCase open = session.editor().storedCase();
        store.cases().markKept(session.user(), open.id());
        return store.shares().of(session.user()).stream()
                .filter(entry -> open.id().equals(entry.liveCase()))
                .findFirst()
                .map(Sharing::linkOf)
                .orElseGet(() -> add(session.user(), open.id(), open.document(), look, null));
    }

    private Link add(
            String owner, @Nullable String liveCase, CaseDocument document, String look, byte @Nullable [] runState) {
        boolean isUsable = look.length() <= LOOK_LENGTH && look.chars().noneMatch(Character::isISOControl);
        return linkOf(store.shares().add(owner, liveCase, document, isUsable ? look : "{}", runState));
    }

    private static Link linkOf(ShareTable.Entry entry) {
        return new Link(entry.id(), entry.title(), entry.liveCase() != null, entry.made());
    }

    /** The latest comes first. */
    public List<Link> linksOf(String owner) {
        return store.shares().of(owner).stream().map(Sharing::linkOf).toList();
    }

    /** Those who have it open lose it too. It does nothing to another user's link. */
    public void revoke(String owner, String id) {
        if (store.shares().delete(owner, id)) {
            withdraw(id);
        }
    }

    /** Closes the link's view for everyone who has it open. */
    public void withdraw(String id) {
        Optional.ofNullable(shown.remove(id)).ifPresent(SharedView::withdraw);
    }

    public boolean exists(String id) {
        return store.shares().find(id).isPresent();
    }

    public Optional<SharedView> open(String id) {
        return Optional.ofNullable(shown.compute(id, (_, present) -> {
            // A live one is tied to a session, which may have been unloaded since.
            boolean isCurrent = present != null && !present.subscribers().isUnloaded();
            SharedView sharedView = isCurrent
                    ? present
                    : store.shares().find(id).flatMap(this::load).orElse(null);
            if (sharedView != null) {
                sharedView.subscribers().touch();
            }
            return sharedView;
        }));
    }

    private Optional<SharedView> load(ShareTable.Entry entry) {
        return store.shares()
                .blobs(entry.id())
                .map(blobs -> entry.liveCase() == null ? fixed(entry, blobs) : live(entry, entry.liveCase(), blobs));
    }

    private static SharedView fixed(ShareTable.Entry entry, StoredBlobs blobs) {
        SolverSession.State state = stateOf(entry.id(), blobs);
        return new SharedView(new Subscribers(), state.draft(), () -> Optional.of(state), null, entry.look());
    }

    /** The fixed state of a stored case and its result. */
    public static SolverSession.State stateOf(String id, StoredBlobs blobs) {
        RunHistory history = new RunHistory(() -> 0);
        Draft read = SharedView.draftOf(id, blobs.document());
        RunState runState = read.validCase()
                .map(validCase -> RunRow.runStateOf(validCase, blobs, history))
                .orElse(null);
        Draft draft = read.meshedAs(runState);
        return runState == null
                ? SolverSession.State.ready(draft)
                : new SolverSession.State(
                        draft,
                        runState.hasEnded() ? Phase.ENDED : Phase.STOPPED,
                        runState.result(),
                        history,
                        false,
                        List.of(),
                        0);
    }

    /** Its viewers follow the owner's session, and so keep it loaded, but see it only while this case is open there. */
    private SharedView live(ShareTable.Entry entry, String caseId, StoredBlobs blobs) {
        SolverSession session = sessions.apply(entry.owner());
        return new SharedView(
                session.subscribers,
                SharedView.draftOf(entry.id(), blobs.document()),
                () -> session.stateOfCase(caseId),
                new OffAirView(session, caseId, store.cases(), runs),
                entry.look());
    }

    /** One of a user's own runs, past or under way; empty if it is not theirs. */
    public Optional<SharedView> openRun(String owner, String id) {
        return runs.find(owner, id).map(run -> {
            RunRow.RunData first = run.data();
            Draft draft = SharedView.draftOf(id, first.solved().document()).meshedAs(first.runState());
            return new SharedView(
                    run.subscribers, draft, () -> Optional.of(SolverSession.State.of(draft, run)), null, "{}");
        });
    }

    /** What the results of fixed copies, and of live links that are off air, hold while they are viewed. */
    public long bytesHeld() {
        return shown.values().stream()
                .filter(sharedView -> !sharedView.isLive() || sharedView.isOffAir())
                .flatMap(sharedView -> Stream.ofNullable(sharedView.state().result()))
                .mapToLong(RunResult::bytes)
                .sum();
    }

    /** Unloads views that have no viewers, and withdraws live links whose case has been deleted. */
    public void maintain() {
        shown.forEach((id, sharedView) -> {
            if (sharedView.isLive() && !exists(id)) {
                sharedView.withdraw();
            }
            shown.computeIfPresent(
                    id,
                    (_, same) -> same.isWithdrawn() || same.subscribers().hasBeenEmptyFor(UNLOAD_DELAY) ? null : same);
        });
    }
}
