package eddyline.concurrent;

/**
 * Ends work at a {@link Preemption#point}. Whatever it was changing is left half done, and must be dropped. Only whoever
 * set the handler may catch it.
 */
public final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Cancelled() {
        super("The work was cancelled", null, false, false);
    }
}
