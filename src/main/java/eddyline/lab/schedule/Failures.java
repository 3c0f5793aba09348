package eddyline.lab.schedule;

import eddyline.lab.database.DiskFull;
import eddyline.lab.database.SettingException;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** Turns exceptions into problems for the user, or into log entries. */
public final class Failures {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    private Failures() {}

    /** Logs what a task throws, since an executor never repeats a task that has thrown. */
    public static Runnable logged(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (DiskFull full) {
                LOG.debug("A task waits for room on the disk", full);
            } catch (DataAccessException | SettingException unreachable) {
                LOG.warn("The database cannot be used: {}", unreachable.getMessage());
            } catch (RuntimeException | OutOfMemoryError fault) {
                LOG.error("A periodic task failed", fault);
            }
        };
    }

    public static List<Problem> explain(Throwable failure) {
        if (failure instanceof CaseException refusal) {
            return refusal.problems();
        }
        if (failure instanceof OutOfMemoryError) {
            return List.of(Problem.error(
                    ProblemCode.OUT_OF_MEMORY, "mesh", "The server ran out of memory.", "Use fewer cells."));
        }
        if (failure instanceof DiskFull) {
            return List.of(DiskFull.PROBLEM);
        }
        if (failure instanceof DataAccessException) {
            LOG.error("The database failed", failure);
            return List.of(Problem.error(
                    ProblemCode.SAVE_FAILED,
                    "",
                    "The server could not save this case.",
                    "Download it, and tell whoever runs the server."));
        }
        LOG.error("A run failed", failure);
        return List.of(Problem.error(
                ProblemCode.INTERNAL_ERROR,
                "",
                "The solver met a fault of its own: " + failure + ".",
                "Please report it, with the case file."));
    }
}
