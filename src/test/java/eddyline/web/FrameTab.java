package eddyline.web;

import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A tab, reduced to its frame socket. */
public final class FrameTab implements WebSocket.Listener, AutoCloseable {
    /** A frame's size, and the clock when it came. */
    public record Arrival(int bytes, long nanos) {}

    public final BlockingQueue<Arrival> frames = new LinkedBlockingQueue<>();
    public final CompletableFuture<Integer> closedWith = new CompletableFuture<>();
    public final WebSocket socket;
    private final String request;
    private volatile boolean keepsAsking;
    private int bytes;

    public FrameTab(Client client, String query, String field) {
        request = """
                {"field": "%s", "byCell": false, "velocity": true, "replay": null,
                 "x": {"from": 0, "to": 1, "pixels": 500}, "y": {"from": 0, "to": 1, "pixels": 500}}""".formatted(field);
        socket = client.socket("frames" + query, client.origin(), this);
    }

    /** Returns the size of the next frame, which is 0 if there is nothing to show. */
    public int ask() throws InterruptedException {
        request();
        return frames.poll(1, TimeUnit.MINUTES).bytes();
    }

    /** As a browser does that paints in no time. */
    public void keepAsking() {
        keepsAsking = true;
        request();
    }

    private synchronized void request() {
        var _ = socket.sendText(request, true).join();
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean last) {
        bytes += data.remaining();
        if (last) {
            frames.add(new Arrival(bytes, System.nanoTime()));
            bytes = 0;
            if (keepsAsking) {
                request();
            }
        }
        return WebSocket.Listener.super.onBinary(from, data, last);
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        closedWith.complete(status);
        return closedWith;
    }

    @Override
    public void onError(WebSocket from, Throwable failure) {
        closedWith.complete(-1);
    }

    @Override
    public void close() {
        keepsAsking = false;
        socket.abort();
    }
}
