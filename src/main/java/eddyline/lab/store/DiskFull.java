package eddyline.lab.store;

import org.springframework.dao.DataAccessResourceFailureException;

/** A write failed for lack of room on the database's disk. The same write will go through once there is room. */
public final class DiskFull extends DataAccessResourceFailureException {
    public static final String MESSAGE = "The server's disk is full, so nothing new can be stored.";

    private static final long serialVersionUID = 1;

    DiskFull(Throwable cause) {
        super(MESSAGE, cause);
    }
}
