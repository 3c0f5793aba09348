package eddyline.web.frames;

import eddyline.lab.record.Draft;
import eddyline.lab.record.Phase;
import eddyline.lab.record.RunHistory;
import eddyline.lab.record.RunResult;
import eddyline.lab.schedule.Subscriber;
import eddyline.lab.session.SolverSession;
import eddyline.lab.session.WatchedCase;
import eddyline.result.Snapshot;
import eddyline.web.editing.Scene;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Feeds one tab: each wish earns one frame, sent as soon as there is something new to show. Before a replayed
 * instant of a case that has since been edited goes that case's {@link Scene} as text, which holds until the next text. */
final class FrameStream implements AutoCloseable {
    private static final Log LOG = LogFactory.getLog(FrameStream.class);

    /** Holds the rate to what a screen can use. */
    private static final Duration REST = Duration.ofMillis(20);

    /** The way to the tab. */
    interface Sink {
        /** The scene is null unless it has changed. */
        void send(@Nullable String scene, ByteBuffer frame) throws IOException;

        /** Ends the connection, so that the browser opens another where it would otherwise wait for ever. */
        void fail(Throwable fault);
    }

    private final WatchedCase session;
    private final Sink tab;
    private final Subscriber follower;
    private final AtomicReference<@Nullable FrameRequest> unanswered = new AtomicReference<>();

    /** Whether something changed while no wish was open, so that the next has its answer at once. */
    private volatile boolean isBehind;

    private @Nullable Content sent;

    // Only wish uses these, for one caller at a time.
    private String lastText = "";
    private @Nullable FrameRequest lastWish;

    /** The earlier case is null if the fields are to be drawn with the present one. */
    private record Content(
            FrameRequest wish,
            @Nullable Snapshot snapshot,
            @Nullable Draft earlierCase,
            boolean isTransient,
            int replayLength) {}

    FrameStream(WatchedCase session, Sink tab) {
        this.session = session;
        this.tab = tab;
        follower = session.follow(REST, this::answerOrHangUp);
    }

    /** False if the text is no wish. Most repeat the last, and those are neither read nor acted on until there is news. */
    boolean wish(String text) {
        boolean isNew = !text.equals(lastText);
        if (isNew) {
            lastText = text;
            lastWish = FrameRequest.parse(text).orElse(null);
        }
        unanswered.set(lastWish);
        if (isNew || isBehind) {
            follower.wake();
        }
        return lastWish != null;
    }

    @Override
    public void close() {
        follower.close();
    }

    private void answerOrHangUp() {
        try {
            answer();
        } catch (RuntimeException | OutOfMemoryError fault) {
            LOG.error("A frame could not be made", fault);
            tab.fail(fault);
        }
    }

    private void answer() {
        isBehind = true;
        FrameRequest wish = unanswered.get();
        if (wish == null) {
            return;
        }
        isBehind = false;
        Content content = contentFor(wish);
        if (content.equals(sent)) {
            return;
        }
        unanswered.compareAndSet(wish, null);
        Draft earlier = content.earlierCase();
        boolean isOtherCase = !Objects.equals(earlier, sent == null ? null : sent.earlierCase());
        sent = content;
        Snapshot snapshot = content.snapshot();
        ByteBuffer frame = snapshot == null
                ? ByteBuffer.allocate(0)
                : FrameEncoder.encode(snapshot, content.wish(), content.isTransient(), content.replayLength());
        String scene = isOtherCase
                ? JsonMapper.shared().writeValueAsString(earlier == null ? null : Scene.of(earlier, List.of()))
                : null;
        try {
            tab.send(scene, frame);
        } catch (IOException | IllegalStateException gone) {
            close();
        }
    }

    private Content contentFor(FrameRequest wish) {
        SolverSession.State state = session.state();
        RunResult result = state.result();
        RunHistory history = state.history();
        if (result == null || history == null) {
            return new Content(wish, null, null, false, 0);
        }
        Snapshot latest = history.glimpses().of(wish.field()).orElse(result.snapshot());
        List<Snapshot> replay = state.phase() == Phase.RUNNING ? List.of(latest) : history.instantsUpTo(latest);
        Integer index = wish.replay();
        Snapshot shown = index == null ? latest : replay.get(Math.clamp(index, 0, replay.size() - 1));
        Draft earlier = index == null
                ? null
                : history.caseAt(shown)
                        .filter(then ->
                                !then.drawn().solvesTheSameAs(state.draft().drawn()))
                        .orElse(null);
        return new Content(wish, shown, earlier, result.solved().time() != null, replay.size());
    }
}
