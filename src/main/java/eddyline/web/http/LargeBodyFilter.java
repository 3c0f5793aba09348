package eddyline.web.http;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.database.OverLimit;
import eddyline.web.access.BearerToken;
import eddyline.web.access.VisitorCookie;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Receives a large body into a temporary file before a route sees its first byte, so that a slow upload holds neither
 * memory nor a permit. That happens only when the route asks for the body, and so after any refusal.
 */
@Component
final class LargeBodyFilter extends OncePerRequestFilter {
    /** A body of up to this size may wait in memory, on each of the connections that are allowed. */
    static final int SMALL_BYTES = 1 << 16;

    /** How many uploads of the largest size one sender may have under way, and how many everyone. */
    private static final int UPLOADS_OF_ONE = 4;

    private static final int UPLOADS_OF_ALL = 32;

    private static final int BUFFER_BYTES = 8192;

    private final long largestBody;
    private final Map<String, Long> bytesBySender = new HashMap<>();
    private long bytesOfAll;

    LargeBodyFilter(Settings settings) {
        // A page's request holds a little more than the upload itself.
        largestBody = settings.bytes(Setting.UPLOAD_MB) + SMALL_BYTES;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getContentLengthLong() <= SMALL_BYTES
                && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try (SpooledRequest spooled = new SpooledRequest(request)) {
            chain.doFilter(spooled, response);
        }
    }

    /** Bytes count as they come, so announcing a large body and sending none of it takes nothing from others. */
    private synchronized void reserve(String sender, long bytes) {
        if (bytesBySender.getOrDefault(sender, 0L) + bytes > UPLOADS_OF_ONE * largestBody
                || bytesOfAll + bytes > UPLOADS_OF_ALL * largestBody) {
            throw OverLimit.temporary("The server is busy with other large uploads.", "Try again in a few seconds.");
        }
        bytesBySender.merge(sender, bytes, Long::sum);
        bytesOfAll += bytes;
    }

    private synchronized void release(String sender, long bytes) {
        bytesBySender.computeIfPresent(sender, (_, held) -> held == bytes ? null : held - bytes);
        bytesOfAll -= bytes;
    }

    private final class SpooledRequest extends HttpServletRequestWrapper implements AutoCloseable {
        private final String sender;
        private @Nullable FileChannel file;
        private @Nullable ServletInputStream body;
        private long reserved;

        SpooledRequest(HttpServletRequest request) {
            super(request);
            sender = VisitorCookie.visitorOf(request)
                    .map(Visitor::id)
                    .or(() -> BearerToken.tokenOf(request))
                    .orElseGet(request::getRemoteAddr);
        }

        /** Throws an {@link OverLimit} if there is no room for the body just now. */
        @Override
        public ServletInputStream getInputStream() throws IOException {
            if (body == null) {
                body = new ReceivedBody(receive(super.getInputStream()));
            }
            return body;
        }

        @Override
        public BufferedReader getReader() throws IOException {
            return new BufferedReader(new InputStreamReader(
                    getInputStream(), Charset.forName(Objects.requireNonNullElse(getCharacterEncoding(), "UTF-8"))));
        }

        /** Stops a little beyond the limit, which is enough for the route to refuse a body of unstated length. */
        private FileChannel receive(InputStream network) throws IOException {
            FileChannel spool = newFile();
            file = spool;
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count; reserved <= largestBody && (count = network.read(buffer)) >= 0; ) {
                reserve(sender, count);
                reserved += count;
                try {
                    Channels.newOutputStream(spool).write(buffer, 0, count);
                } catch (IOException full) {
                    throw noRoom(full);
                }
            }
            return spool.position(0);
        }

        private FileChannel newFile() {
            try {
                return FileChannel.open(Files.createTempFile("eddyline", null), READ, WRITE, DELETE_ON_CLOSE);
            } catch (IOException full) {
                throw noRoom(full);
            }
        }

        private OverLimit noRoom(IOException failure) {
            logger.warn("An upload cannot be written to the temporary folder: " + failure);
            return OverLimit.temporary(
                    "The server's disk for temporary files is full, or cannot be written to.",
                    "Tell whoever runs the server.");
        }

        @Override
        public void close() throws IOException {
            release(sender, reserved);
            if (file != null) {
                file.close();
            }
        }
    }

    /** Reads a body that has wholly arrived, and so never has to wait. */
    private static final class ReceivedBody extends ServletInputStream {
        private final InputStream bytes;
        private boolean isFinished;

        ReceivedBody(FileChannel file) {
            bytes = Channels.newInputStream(file);
        }

        @Override
        public int read() throws IOException {
            return noteEnd(bytes.read());
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            return noteEnd(bytes.read(into, offset, length));
        }

        private int noteEnd(int result) {
            isFinished = result < 0;
            return result;
        }

        @Override
        public boolean isFinished() {
            return isFinished;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("No route reads a body asynchronously");
        }
    }
}
