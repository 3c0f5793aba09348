package eddyline.web.frames;

import eddyline.lab.account.Visitor;
import eddyline.web.access.VisitorCookie;
import eddyline.web.frames.FrameTickets.Ticket;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Frames over plain HTTP, for a tab whose WebSockets are blocked. It posts a request to /frames?channel=ID, with an id
 * of its own choice, and gets 204 if there is no news. Otherwise it gets the length of the scene's text in four bytes,
 * that text, which is empty unless the scene has changed, and the frame. See frontend/src/frames/polling.ts.
 */
public final class FramePolling implements AutoCloseable {
    /** It is short because a browser has few connections for all its tabs and embeds. */
    private static final Duration LONGEST_WAIT = Duration.ofMillis(250);

    /** A hidden tab repeats its request every minute or two, so one that is silent for this long has gone. */
    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(3);

    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(10);
    private static final int MAX_REQUEST_BYTES = 8192;

    /** The query holds the channel's id and what it shows. The user is empty for an embed that has no cookie. */
    private record Key(String user, String query) {
        static Key of(HttpServletRequest request) {
            return new Key(
                    VisitorCookie.visitorOf(request).map(Visitor::id).orElse(""),
                    Objects.requireNonNullElse(request.getQueryString(), ""));
        }
    }

    private final FrameTickets tickets;
    private final Map<Key, Channel> channels = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(
            Thread.ofVirtual().name("frame-polling").factory());

    public FramePolling(FrameTickets tickets) {
        this.tickets = tickets;
        long interval = SWEEP_INTERVAL.toMillis();
        var _ = timer.scheduleWithFixedDelay(this::dropSilent, interval, interval, TimeUnit.MILLISECONDS);
    }

    public ServerResponse poll(ServerRequest call) throws IOException, InterruptedException {
        HttpServletRequest request = call.servletRequest();
        Key key = Key.of(request);
        Channel channel = channels.get(key);
        if (channel == null) {
            Optional<Ticket> ticket = tickets.ticketFor(request);
            if (ticket.isEmpty()) {
                return ServerResponse.notFound().build();
            }
            if (!tickets.isWithinLimit(ticket.get())) {
                return ServerResponse.status(HttpStatus.TOO_MANY_REQUESTS).build();
            }
            channel = channels.computeIfAbsent(key, _ -> new Channel(ticket.get()));
        }
        long length = request.getContentLengthLong();
        ServerResponse answer = length < 0 || length > MAX_REQUEST_BYTES
                ? ServerResponse.badRequest().build()
                : channel.answer(new String(request.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        if (answer.statusCode().isError()) {
            drop(key);
        }
        return answer;
    }

    public ServerResponse disconnect(ServerRequest call) {
        drop(Key.of(call.servletRequest()));
        return ServerResponse.noContent().build();
    }

    private void drop(Key key) {
        Channel channel = channels.remove(key);
        if (channel != null) {
            channel.stream.close();
            tickets.closed(channel.ticket);
        }
    }

    private void dropSilent() {
        channels.forEach((key, channel) -> {
            if (System.nanoTime() - channel.heardNanos > IDLE_TIMEOUT.toNanos()) {
                drop(key);
            }
        });
    }

    @Override
    public void close() {
        timer.shutdown();
        channels.keySet().forEach(this::drop);
    }

    /** Keeps a frame that is made between two polls. No request is passed on while one waits, so they cannot pile up. */
    private final class Channel implements FrameStream.Sink {
        private final BlockingQueue<byte[]> waiting = new LinkedBlockingQueue<>();
        private final Ticket ticket;
        private final FrameStream stream;
        private volatile long heardNanos = System.nanoTime();
        private volatile boolean hasFailed;

        Channel(Ticket ticket) {
            this.ticket = ticket;
            tickets.opened(ticket);
            stream = new FrameStream(ticket.subject(), this);
        }

        ServerResponse answer(String request) throws InterruptedException {
            heardNanos = System.nanoTime();
            if (hasFailed) {
                return ServerResponse.status(HttpStatus.INTERNAL_SERVER_ERROR).build();
            }
            if (waiting.isEmpty() && !pass(request)) {
                return ServerResponse.badRequest().build();
            }
            byte[] frameBytes = waiting.poll(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
            return frameBytes == null
                    ? ServerResponse.noContent().build()
                    : ServerResponse.ok()
                            .contentType(MediaType.APPLICATION_OCTET_STREAM)
                            .body(frameBytes);
        }

        private synchronized boolean pass(String request) {
            return stream.request(request);
        }

        @Override
        public void send(@Nullable String scene, ByteBuffer frame) {
            byte[] text = Objects.requireNonNullElse(scene, "").getBytes(StandardCharsets.UTF_8);
            waiting.add(ByteBuffer.allocate(Integer.BYTES + text.length + frame.remaining())
                    .putInt(text.length)
                    .put(text)
                    .put(frame)
                    .array());
        }

        @Override
        public void fail(Throwable fault) {
            hasFailed = true;
        }
    }
}
