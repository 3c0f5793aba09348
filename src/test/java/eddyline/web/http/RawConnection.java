package eddyline.web.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;

/** A connection on which a test says as much of a request as it likes, and reads only when it likes. */
final class RawConnection implements AutoCloseable {
    private static final int PATIENCE_MILLISECONDS = 60_000;

    /** So small that a client which does not read soon blocks its server. */
    private static final int RECEIVE_BUFFER_BYTES = 2048;

    private final Socket socket = new Socket();

    RawConnection(String base, String opening) {
        try {
            socket.setReceiveBufferSize(RECEIVE_BUFFER_BYTES);
            socket.connect(new InetSocketAddress(
                    InetAddress.getLoopbackAddress(), URI.create(base).getPort()));
            socket.setSoTimeout(PATIENCE_MILLISECONDS);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        var _ = send(opening);
    }

    /** False once the server has closed the connection. */
    boolean send(String text) {
        try {
            socket.getOutputStream().write(text.getBytes(ISO_8859_1));
            return true;
        } catch (IOException closed) {
            return false;
        }
    }

    int status() throws IOException {
        String line = new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), ISO_8859_1);
        return Integer.parseInt(line.split(" ", 2)[1]);
    }

    /** All that comes until the server closes the connection. */
    String rest() throws IOException {
        return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }

    /** Skips what the server has sent so far. */
    boolean isClosed() throws IOException {
        socket.setSoTimeout(1);
        try {
            var _ = rest();
            return true;
        } catch (SocketTimeoutException stillOpen) {
            return false;
        } catch (SocketException reset) {
            return true;
        } finally {
            socket.setSoTimeout(PATIENCE_MILLISECONDS);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
