package eddyline.web.http;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.catalina.Engine;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.Processor;
import org.apache.tomcat.util.net.NioChannel;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/**
 * Closes connections whose request takes too long to arrive, and the oldest when there are too many. Tomcat's own
 * time-outs start again with every byte, so a client that trickles would keep its connection for ever. WebSockets are
 * left alone: their number is limited where they are opened.
 */
final class ConnectionWatchdog extends ValveBase {
    private static final Duration SWEEP_INTERVAL = Duration.ofMillis(200);

    /** A body gets one more second for each this many bytes: a rate that the poorest mobile connection delivers. */
    private static final long SLOWEST_BYTES_PER_SECOND = 4096;

    /** Lets Tomcat's time-out come first where a body has simply stopped, since it answers with the fitting status. */
    private static final Duration BODY_GRACE = Duration.ofSeconds(1);

    private record Peer(String address, int port) {}

    /** A connection as one sweep found it. */
    private record Open(SocketChannel channel, String client, long since) {}

    private final Map<Peer, Progress> connections = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("connection-watchdog").daemon().factory());
    private final Duration requestTime;
    private final Duration idleTime;
    private final int mostConnections;

    ConnectionWatchdog(Duration requestTime, Duration idleTime, int mostConnections) {
        super(true);
        this.requestTime = requestTime;
        this.idleTime = idleTime;
        this.mostConnections = mostConnections;
    }

    @Override
    protected void startInternal() throws LifecycleException {
        super.startInternal();
        long interval = SWEEP_INTERVAL.toMillis();
        var _ = timer.scheduleWithFixedDelay(this::sweepOrLog, interval, interval, TimeUnit.MILLISECONDS);
    }

    @Override
    protected void destroyInternal() throws LifecycleException {
        timer.shutdown();
        super.destroyInternal();
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        Progress progress = progressOf(new Peer(request.getPeerAddr(), request.getRemotePort()));
        progress.begin(request);
        try {
            getNext().invoke(request, response);
        } finally {
            progress.end();
        }
    }

    private Progress progressOf(Peer peer) {
        return connections.computeIfAbsent(peer, _ -> new Progress(peer.address()));
    }

    /** The timer would never call again after a fault. */
    private void sweepOrLog() {
        try {
            sweep();
        } catch (RuntimeException | OutOfMemoryError fault) {
            containerLog.error("The connections could not be checked", fault);
        }
    }

    private void sweep() {
        Map<Peer, Progress> closed = new HashMap<>(connections);
        List<Open> open = new ArrayList<>();
        for (SocketWrapperBase<NioChannel> socket : sockets()) {
            // Tomcat reuses the NioChannel of a closed socket, so it is read before asking whether that is closed.
            SocketChannel channel = socket.getSocket().getIOChannel();
            Processor processor = (Processor) socket.getCurrentProcessor();
            if (channel == null || socket.isClosed() || (processor != null && processor.isUpgrade())) {
                continue;
            }
            Peer peer = new Peer(
                    channel.socket().getInetAddress().getHostAddress(),
                    channel.socket().getPort());
            closed.remove(peer);
            open.add(progressOf(peer).check(channel, processor));
        }
        closed.forEach(connections::remove);
        if (open.size() > mostConnections) {
            shed(open);
        }
    }

    private List<SocketWrapperBase<NioChannel>> sockets() {
        return Stream.of(((Engine) getContainer()).getService().findConnectors())
                .flatMap(connector -> ((ListingProtocol) connector.getProtocolHandler()).sockets().stream())
                .toList();
    }

    /** Whoever has the most connections loses the oldest, so a newcomer gets in even from the same address. */
    private void shed(List<Open> open) {
        Map<String, Deque<Open>> byClient = new HashMap<>();
        open.stream()
                .sorted(Comparator.comparingLong(Open::since))
                .forEach(connection -> byClient.computeIfAbsent(connection.client(), _ -> new ArrayDeque<>())
                        .add(connection));
        Queue<Deque<Open>> clients = new PriorityQueue<>(Comparator.comparingInt(held -> -held.size()));
        clients.addAll(byClient.values());
        for (int excess = open.size() - mostConnections; excess > 0; excess--) {
            Deque<Open> held = clients.remove();
            shutDown(held.remove().channel(), true);
            clients.add(held);
        }
    }

    /** Tomcat then finds the connection ended, and cleans up on the thread that serves it. */
    private static void shutDown(SocketChannel channel, boolean outputToo) {
        try {
            channel.shutdownInput();
            if (outputToo) {
                channel.shutdownOutput();
            }
        } catch (IOException _) {
            // It has closed meanwhile.
        }
    }

    /** How far one connection has got. Times are from {@link System#nanoTime}. */
    private final class Progress {
        private String client;
        private org.apache.coyote.@Nullable Request served;

        /** When the request under way came, or else when the last one was answered. */
        private long since = System.nanoTime();

        /** When the connection was last seen with no unfinished headers, and no refused body to skip. */
        private long lastAtRest = since;

        Progress(String client) {
            this.client = client;
        }

        synchronized void begin(Request request) {
            client = request.getRemoteAddr();
            served = request.getCoyoteRequest();
            since = System.nanoTime();
        }

        synchronized void end() {
            served = null;
            since = System.nanoTime();
            lastAtRest = since;
        }

        synchronized Open check(SocketChannel channel, @Nullable Processor processor) {
            if (served != null) {
                if (isBodyOverdue(served)) {
                    shutDown(channel, false);
                }
            } else if (processor != null && processor.isAsync()) {
                // A long poll, in which the server is the one that keeps the other waiting.
                end();
            } else {
                if (processor == null) {
                    lastAtRest = System.nanoTime();
                }
                // Blank lines before a request keep an idle connection alive, and need no processor.
                if (isPast(lastAtRest, requestTime) || isPast(since, idleTime.plus(requestTime))) {
                    shutDown(channel, true);
                }
            }
            return new Open(channel, client, since);
        }

        private boolean isBodyOverdue(org.apache.coyote.Request request) {
            Duration earned = Duration.ofSeconds(request.getBytesRead() / SLOWEST_BYTES_PER_SECOND);
            return isPast(since, requestTime.plus(BODY_GRACE).plus(earned)) && !request.isFinished();
        }

        private static boolean isPast(long start, Duration allowed) {
            return System.nanoTime() - start > allowed.toNanos();
        }
    }
}
