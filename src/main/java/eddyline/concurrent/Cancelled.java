package eddyline.concurrent;

/**
 * Thrown at a {@link Preemption#point} to cancel work. Whatever that was changing is left half done, and must be
 * discarded. Only the code that set the handler may catch it.
 */
public final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Cancelled() {
        super("The work was cancelled", null, false, false);
    }
}
