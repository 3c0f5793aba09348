package eddyline.lab.database;

import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import org.springframework.dao.DataAccessResourceFailureException;

/** A write failed for lack of room on the database's disk. The same write will go through once there is room. */
public final class DiskFull extends DataAccessResourceFailureException {
    public static final Problem PROBLEM = Problem.error(
            ProblemCode.DISK_FULL,
            "",
            "The server's disk is full, so nothing new can be stored.",
            "Tell whoever runs the server. It goes on by itself once there is room.");

    private static final long serialVersionUID = 1;

    DiskFull(Throwable cause) {
        super(PROBLEM.cause(), cause);
    }
}
