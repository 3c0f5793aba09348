package eddyline.lab.database;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;

/**
 * Makes sockets whose time-out for reading also holds for writing. Java has none for that, so a checkpoint that is
 * larger than the network's buffers would block its thread on a cut connection, behind a proxy for ever. It is public
 * because PostgreSQL's driver creates it by name.
 */
public final class WriteTimeoutSocketFactory extends SocketFactory {
    /** The time-out is for each part, so that a long write may go slowly as long as it moves. */
    private static final int PART_BYTES = 1 << 16;

    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().name("write-timeout").daemon().factory());

    static {
        TIMER.setRemoveOnCancelPolicy(true);
    }

    @Override
    public Socket createSocket() {
        return new Socket() {
            @Override
            public OutputStream getOutputStream() throws IOException {
                return new TimedOutput(this, super.getOutputStream());
            }
        };
    }

    private static final class TimedOutput extends FilterOutputStream {
        private final Socket socket;

        TimedOutput(Socket socket, OutputStream out) {
            super(out);
            this.socket = socket;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            int timeout = socket.getSoTimeout();
            if (timeout == 0) {
                out.write(bytes, offset, length);
                return;
            }
            for (int written = 0; written < length; written += PART_BYTES) {
                Future<?> alarm = TIMER.schedule(this::reset, timeout, TimeUnit.MILLISECONDS);
                try {
                    out.write(bytes, offset + written, Math.min(PART_BYTES, length - written));
                } finally {
                    alarm.cancel(false);
                }
            }
        }

        private void reset() {
            try (socket) {
                socket.setSoLinger(true, 0);
            } catch (IOException _) {
                // It has closed meanwhile.
            }
        }
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw onlyUnconnected();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) {
        throw onlyUnconnected();
    }

    private static UnsupportedOperationException onlyUnconnected() {
        return new UnsupportedOperationException("The driver connects its sockets itself");
    }
}
