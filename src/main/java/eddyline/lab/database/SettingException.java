package eddyline.lab.database;

/** The server cannot start as it is set up. The message tells the operator why, and what to do. */
public final class SettingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SettingException(String message) {
        super(message);
    }

    public SettingException(String message, Throwable cause) {
        super(message, cause);
    }
}
