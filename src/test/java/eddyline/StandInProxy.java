package eddyline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;

/** Relays TCP between two loopback ports, and fails on demand in the ways that real proxies and networks do. */
public final class StandInProxy implements AutoCloseable {
    /** What becomes of a request to open a WebSocket. */
    public enum WebSockets {
        PASSED,
        REFUSED,
        /** The request gets no answer. */
        SWALLOWED,
        /** The socket opens, and carries nothing. */
        MUTED
    }

    private static final String END_OF_HEADERS = "\r\n\r\n";

    private final ServerSocket listener;
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final int target;
    private volatile WebSockets webSockets = WebSockets.PASSED;
    private volatile boolean isCut;

    public StandInProxy(int target) {
        try {
            listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        this.target = target;
        Thread.startVirtualThread(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** Sockets that are open are closed, unless they are now to be passed. */
    public void setWebSockets(WebSockets treatment) {
        webSockets = treatment;
        links.stream()
                .filter(link -> link.isWebSocket && treatment != WebSockets.PASSED)
                .forEach(Link::close);
    }

    /** Every connection, old or new, falls silent for good. It stays open, and neither end hears of the other closing. */
    public void cut() {
        isCut = true;
        links.forEach(link -> link.isSilent = true);
    }

    /** New connections work again. */
    public void mend() {
        isCut = false;
    }

    private void accept() {
        try {
            while (true) {
                Link link = new Link(listener.accept(), new Socket(InetAddress.getLoopbackAddress(), target));
                links.add(link);
                link.isSilent = isCut;
                Thread.startVirtualThread(() -> link.relay(link.client, link.server));
                Thread.startVirtualThread(() -> link.relay(link.server, link.client));
            }
        } catch (IOException _) {
            // The proxy has been closed.
        }
    }

    @Override
    public void close() {
        try (listener) {
            closed.countDown();
            links.forEach(Link::close);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private final class Link {
        private final Socket client;
        private final Socket server;
        private volatile boolean isSilent;
        private volatile boolean isWebSocket;
        private volatile boolean isMuted;

        Link(Socket client, Socket server) throws IOException {
            this.client = client;
            this.server = server;
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
        }

        void relay(Socket from, Socket to) {
            byte[] buffer = new byte[1 << 16];
            try {
                for (int count; (count = from.getInputStream().read(buffer)) >= 0 && !isSilent; ) {
                    String text = new String(buffer, 0, count, ISO_8859_1);
                    to.getOutputStream().write(buffer, 0, from.equals(client) ? fromClient(text) : fromServer(text));
                }
            } catch (IOException _) {
                // One end has gone.
            }
            try {
                if (isSilent) {
                    closed.await();
                }
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
            close();
        }

        /** Returns how much of it goes on. A browser sends a request's headers in one piece. */
        private int fromClient(String text) throws IOException {
            if (!text.toLowerCase(Locale.ROOT).contains("\r\nupgrade: websocket")) {
                return isMuted ? 0 : text.length();
            }
            WebSockets treatment = webSockets;
            isWebSocket = true;
            isMuted = treatment == WebSockets.MUTED;
            if (treatment == WebSockets.REFUSED) {
                client.getOutputStream()
                        .write(("HTTP/1.1 403 Forbidden\r\nContent-Length: 0" + END_OF_HEADERS).getBytes(ISO_8859_1));
            }
            return treatment == WebSockets.PASSED || isMuted ? text.length() : 0;
        }

        private int fromServer(String text) {
            if (!isMuted) {
                return text.length();
            }
            return text.startsWith("HTTP/1.1 ") ? text.indexOf(END_OF_HEADERS) + END_OF_HEADERS.length() : 0;
        }

        void close() {
            links.remove(this);
            try (client;
                    server) {
                // Both are closed on leaving.
            } catch (IOException _) {
                // They are of no more use either way.
            }
        }
    }
}
