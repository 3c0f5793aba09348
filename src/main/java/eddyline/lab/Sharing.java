package eddyline.lab;

import eddyline.lab.store.Bulk;
import eddyline.lab.store.CaseTable;
import eddyline.lab.store.ShareTable;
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
    private static final Duration LINGER = Duration.ofSeconds(30);

    /** A link as its owner sees it listed. */
    public record Link(String id, String title, boolean isLive, Instant made) {}

    private final Store store;
    private final RunBook runs;
    private final Function<String, SolverSession> sessions;
    private final Map<String, Exhibit> shown = new ConcurrentHashMap<>();

    Sharing(Store store, RunBook runs, Function<String, SolverSession> sessions) {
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
        Optional<Run> run = session.run();
        Optional<Standing> standing = run.map(current -> current.position().standing())
                .filter(last -> state.draft()
                        .edition()
                        .filter(open ->
                                open.parsed().solvesTheSameAs(last.solved().parsed()))
                        .isPresent());
        byte[] bytes = standing.map(last -> StandingBytes.write(
                        last.result().measuredAs(state.draft().drawn()),
                        null,
                        run.orElseThrow().history()))
                .orElse(null);
        store.cases().markWanted(session.user(), session.editor().caseId());
        return add(session.user(), null, state.draft().document(), look, bytes);
    }

    /** A case has one live link, so asking again gives the same. */
    public Link shareLive(SolverSession session, String look) {
        CaseTable.Filed open = session.editor().filed();
        store.cases().markWanted(session.user(), open.id());
        return store.shares().of(session.user()).stream()
                .filter(entry -> open.id().equals(entry.liveCase()))
                .findFirst()
                .map(Sharing::linkOf)
                .orElseGet(() -> add(session.user(), open.id(), open.document(), look, null));
    }

    private Link add(
            String owner, @Nullable String liveCase, CaseDocument document, String look, byte @Nullable [] standing) {
        boolean isUsable = look.length() <= LOOK_LENGTH && look.chars().noneMatch(Character::isISOControl);
        Link link = linkOf(store.shares().add(owner, liveCase, document, isUsable ? look : "{}", standing));
        return link;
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

    /** Takes it from those who have it open. */
    void withdraw(String id) {
        Optional.ofNullable(shown.remove(id)).ifPresent(Exhibit::withdraw);
    }

    public boolean exists(String id) {
        return store.shares().find(id).isPresent();
    }

    public Optional<Exhibit> open(String id) {
        return Optional.ofNullable(shown.compute(id, (_, present) -> {
            // A live one is tied to a session, which may have been unloaded since.
            boolean isSound = present != null && !present.audience().isDismissed();
            Exhibit exhibit = isSound
                    ? present
                    : store.shares().find(id).flatMap(this::load).orElse(null);
            if (exhibit != null) {
                exhibit.audience().touch();
            }
            return exhibit;
        }));
    }

    private Optional<Exhibit> load(ShareTable.Entry entry) {
        return store.shares()
                .bulk(entry.id())
                .map(bulk -> entry.liveCase() == null ? fixed(entry, bulk) : live(entry, entry.liveCase(), bulk));
    }

    private static Exhibit fixed(ShareTable.Entry entry, Bulk bulk) {
        SolverSession.State state = stateOf(entry.id(), bulk);
        return new Exhibit(new Audience(), state.draft(), () -> Optional.of(state), null, entry.look());
    }

    /** A stored case and its result, standing still. */
    static SolverSession.State stateOf(String id, Bulk bulk) {
        History history = new History(() -> 0);
        Draft read = Exhibit.draftOf(id, bulk.document());
        Standing standing = read.edition()
                .map(edition -> RunFile.standingOf(edition, bulk, history))
                .orElse(null);
        Draft draft = read.meshedAs(standing);
        return standing == null
                ? SolverSession.State.ready(draft)
                : new SolverSession.State(
                        draft,
                        standing.hasEnded() ? Phase.ENDED : Phase.STOPPED,
                        standing.result(),
                        history,
                        false,
                        List.of(),
                        0);
    }

    /** Its viewers follow the owner's session, and so keep it loaded, but see it only while this case is open there. */
    private Exhibit live(ShareTable.Entry entry, String caseId, Bulk bulk) {
        SolverSession session = sessions.apply(entry.owner());
        return new Exhibit(
                session.audience,
                Exhibit.draftOf(entry.id(), bulk.document()),
                () -> session.stateOfCase(caseId),
                new LastSeen(session, caseId, store.cases(), runs),
                entry.look());
    }

    /** One of a user's own runs, past or under way; empty if it is not theirs. */
    public Optional<Exhibit> openRun(String owner, String id) {
        return runs.find(owner, id).map(run -> {
            RunFile.Position first = run.position();
            Draft draft = Exhibit.draftOf(id, first.solved().document()).meshedAs(first.standing());
            return new Exhibit(run.audience, draft, () -> Optional.of(SolverSession.State.of(draft, run)), null, "{}");
        });
    }

    /** What the results of fixed copies, and of live links that are off air, hold while they are on show. */
    long bytesHeld() {
        return shown.values().stream()
                .filter(exhibit -> !exhibit.isLive() || exhibit.isOffAir())
                .flatMap(exhibit -> Stream.ofNullable(exhibit.state().result()))
                .mapToLong(Result::bytes)
                .sum();
    }

    /** Lets go of what nobody looks at, and withdraws live links whose case has been deleted. */
    void tend() {
        shown.forEach((id, exhibit) -> {
            if (exhibit.isLive() && !exists(id)) {
                exhibit.withdraw();
            }
            shown.computeIfPresent(
                    id, (_, same) -> same.isWithdrawn() || same.audience().hasBeenGoneFor(LINGER) ? null : same);
        });
    }
}
