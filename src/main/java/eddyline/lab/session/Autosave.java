package eddyline.lab.session;

import eddyline.lab.config.Store;
import eddyline.lab.database.OverLimit;
import eddyline.lab.schedule.Failures;
import eddyline.lab.store.CaseTable;
import eddyline.model.Problem;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.springframework.dao.DataAccessException;

/** Keeps a user's open case in the database. It counts as saved only once it is durably stored. */
final class Autosave {
    /** Edits within this time are written together. */
    private static final Duration DELAY = Duration.ofMillis(300);

    private static final Duration RETRY = Duration.ofSeconds(5);

    private final String user;
    private final Store store;
    private final ScheduledExecutorService executor;
    private final Supplier<CaseTable.StoredCase> open;
    private final Runnable onChange;
    private final AtomicBoolean isScheduled = new AtomicBoolean();
    private volatile boolean isStopped;
    private volatile CaseTable.StoredCase saved;
    private volatile List<Problem> failures = List.of();

    Autosave(
            String user,
            Store store,
            ScheduledExecutorService executor,
            CaseTable.StoredCase saved,
            Supplier<CaseTable.StoredCase> open,
            Runnable onChange) {
        this.user = user;
        this.store = store;
        this.executor = executor;
        this.saved = saved;
        this.open = open;
        this.onChange = onChange;
    }

    boolean isSaved() {
        return saved.equals(open.get());
    }

    /** Why the last attempt failed. */
    List<Problem> failures() {
        return isSaved() ? List.of() : failures;
    }

    void saveSoon() {
        saveAfter(DELAY);
    }

    /** For a user who has been deleted, whose case would otherwise be tried again for ever. */
    void stop() {
        isStopped = true;
    }

    private void saveAfter(Duration delay) {
        if (!executor.isShutdown() && isScheduled.compareAndSet(false, true)) {
            var _ = executor.schedule(
                    () -> {
                        isScheduled.set(false);
                        if (!isStopped && !save()) {
                            saveAfter(RETRY);
                        }
                        onChange.run();
                    },
                    delay.toMillis(),
                    TimeUnit.MILLISECONDS);
        }
    }

    /** Whether the case is now safely stored. */
    synchronized boolean save() {
        CaseTable.StoredCase present = open.get();
        try {
            if (!present.equals(saved)) {
                store.cases().save(user, present, true);
                saved = present;
            }
            failures = List.of();
        } catch (OverLimit | DataAccessException failure) {
            failures = Failures.explain(failure).stream()
                    .map(problem -> Problem.warning(problem.code(), "", problem.cause(), problem.remedy()))
                    .toList();
        }
        return failures.isEmpty();
    }

    /** Makes another case the open one, storing it if it is new. The caller holds this object's lock. */
    void moveTo(CaseTable.StoredCase next) {
        if (store.cases().find(user, next.id()).isEmpty()) {
            store.cases().save(user, next, false);
        }
        store.cases().markOpen(user, next.id());
        saved = next;
    }
}
