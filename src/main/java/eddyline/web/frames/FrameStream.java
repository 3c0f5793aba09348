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

/**
 * Streams to one tab: each request gets one frame, as soon as there is something new to show. A replayed instant of a
 * case that has since been edited is preceded by that case's {@link Scene} as text, valid until the next text.
 */
final class FrameStream implements AutoCloseable {
    private static final Log LOG = LogFactory.getLog(FrameStream.class);

    /** Holds the rate to what a screen can use. */
    private static final Duration MIN_FRAME_INTERVAL = Duration.ofMillis(20);

    /** The connection to the tab. */
    interface Sink {
        /** The scene is null unless it has changed. */
        void send(@Nullable String scene, ByteBuffer frame) throws IOException;

        /** Ends the connection, so that the browser opens another where it would otherwise wait for ever. */
        void fail(Throwable fault);
    }

    private final WatchedCase session;
    private final Sink tab;
    private final Subscriber subscriber;
    private final AtomicReference<@Nullable FrameRequest> unanswered = new AtomicReference<>();

    /** Whether something changed while no request was open, so that the next has its answer at once. */
    private volatile boolean isBehind;

    private @Nullable Content sent;

    // Only request() uses these, for one caller at a time.
    private String lastText = "";
    private @Nullable FrameRequest lastRequest;

    /** The earlier case is null if the fields are to be drawn with the present one. */
    private record Content(
            FrameRequest request,
            @Nullable Snapshot snapshot,
            @Nullable Draft earlierCase,
            boolean isTransient,
            int replayLength) {}

    FrameStream(WatchedCase session, Sink tab) {
        this.session = session;
        this.tab = tab;
        subscriber = session.subscribe(MIN_FRAME_INTERVAL, this::answerOrFail);
    }

    /** False if the text is invalid. Most requests repeat the last, and need no work until something changes. */
    boolean request(String text) {
        boolean isNew = !text.equals(lastText);
        if (isNew) {
            lastText = text;
            lastRequest = FrameRequest.parse(text).orElse(null);
        }
        unanswered.set(lastRequest);
        if (isNew || isBehind) {
            subscriber.wake();
        }
        return lastRequest != null;
    }

    @Override
    public void close() {
        subscriber.close();
    }

    private void answerOrFail() {
        try {
            answer();
        } catch (RuntimeException | OutOfMemoryError fault) {
            LOG.error("A frame could not be made", fault);
            tab.fail(fault);
        }
    }

    private void answer() {
        isBehind = true;
        FrameRequest request = unanswered.get();
        if (request == null) {
            return;
        }
        isBehind = false;
        Content content = contentFor(request);
        if (content.equals(sent)) {
            return;
        }
        unanswered.compareAndSet(request, null);
        Draft earlier = content.earlierCase();
        boolean isOtherCase = !Objects.equals(earlier, sent == null ? null : sent.earlierCase());
        sent = content;
        Snapshot snapshot = content.snapshot();
        ByteBuffer frame = snapshot == null
                ? ByteBuffer.allocate(0)
                : FrameEncoder.encode(snapshot, content.request(), content.isTransient(), content.replayLength());
        String scene = isOtherCase
                ? JsonMapper.shared().writeValueAsString(earlier == null ? null : Scene.of(earlier, List.of()))
                : null;
        try {
            tab.send(scene, frame);
        } catch (IOException | IllegalStateException gone) {
            close();
        }
    }

    private Content contentFor(FrameRequest request) {
        SolverSession.State state = session.state();
        RunResult result = state.result();
        RunHistory history = state.history();
        if (result == null || history == null) {
            return new Content(request, null, null, false, 0);
        }
        Snapshot latest = history.previewFrames().of(request.field()).orElse(result.snapshot());
        List<Snapshot> replay = state.phase() == Phase.RUNNING ? List.of(latest) : history.instantsUpTo(latest);
        Integer index = request.replay();
        Snapshot shown = index == null ? latest : replay.get(Math.clamp(index, 0, replay.size() - 1));
        Draft earlier = index == null
                ? null
                : history.caseAt(shown)
                        .filter(then ->
                                !then.drawn().solvesTheSameAs(state.draft().drawn()))
                        .orElse(null);
        return new Content(request, shown, earlier, result.solved().time() != null, replay.size());
    }
}
