package eddyline.lab;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.study.Findings;
import eddyline.study.Recipe;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A session's studies, comparisons and inspections: the latest of each kind, and which one is on show. Any thread may
 * call it, and no call waits for a step. It has at most one slice queued, so it takes one turn among everyone's runs.
 */
public final class Studies {
    private static final int MOST_RUNS = 12;

    private final Executor pool;
    private final int mostCells;
    private final Supplier<Draft> draft;
    private final Predicate<Case> hasRoomFor;
    private final Runnable onChange;

    /** By kind of recipe. Read without the lock, as another session may ask what they hold. */
    private final Map<Class<?>, Inquiry> inquiries = new ConcurrentHashMap<>();

    private @Nullable Recipe shown;
    private String opened;
    private boolean queued;

    /**
     * One recipe's work at one moment.
     *
     * @param document the case that it was started on
     * @param doing empty unless it is under way
     * @param failure why it could not start or go on
     */
    public record State(
            Recipe recipe,
            CaseDocument document,
            Phase phase,
            String doing,
            double fraction,
            @Nullable Findings findings,
            @Nullable Problem failure) {}

    Studies(Executor pool, int mostCells, Supplier<Draft> draft, Predicate<Case> hasRoomFor, Runnable onChange) {
        this.pool = pool;
        this.mostCells = mostCells;
        this.draft = draft;
        this.hasRoomFor = hasRoomFor;
        this.onChange = onChange;
        opened = draft.get().opened();
    }

    /** What is on show. Its recipe's text is all that a link needs, beside the case, to show the same. */
    public synchronized Optional<State> shown() {
        return Optional.ofNullable(shown).flatMap(recipe -> latest(recipe.getClass()));
    }

    public Optional<State> latest(Class<? extends Recipe> kind) {
        return Optional.ofNullable(inquiries.get(kind)).map(Inquiry::state);
    }

    /** Shows a recipe's work on the open case, and starts it unless it is already done or under way. */
    public void show(Recipe recipe) {
        synchronized (this) {
            shown = recipe;
            CaseDocument document = draft.get().document();
            Inquiry earlier = inquiries.get(recipe.getClass());
            if (earlier == null || !earlier.answers(recipe, document)) {
                inquiries.put(
                        recipe.getClass(), new Inquiry(recipe, document, mostCells, MOST_RUNS, hasRoomFor, earlier));
                queue();
            }
        }
        onChange.run();
    }

    /** Work under way goes on out of sight. */
    public void hide() {
        synchronized (this) {
            shown = null;
            inquiries.values().removeIf(Inquiry::isQuickToRepeat);
        }
        onChange.run();
    }

    /** Ends the work on show, and keeps what it has found. */
    public void cancel() {
        shown().map(state -> inquiries.get(state.recipe().getClass())).ifPresent(Inquiry::cancel);
        onChange.run();
    }

    /** Another case clears everything. An edit repeats what is quick, and leaves the rest to be marked out of date. */
    synchronized void followEdit() {
        Draft edited = draft.get();
        if (!edited.opened().equals(opened)) {
            opened = edited.opened();
            shown = null;
            drop();
        } else if (shown instanceof Recipe.Advise && edited.parsed() != null) {
            show(shown);
        }
    }

    /** Takes no lock, because another session may call it while holding its own. */
    void drop() {
        inquiries.values().forEach(Inquiry::cancel);
        inquiries.clear();
    }

    long bytesHeld(Quota quota) {
        return inquiries.values().stream()
                .mapToLong(inquiry -> inquiry.bytesHeld(quota))
                .sum();
    }

    private synchronized void queue() {
        if (!queued && next().isPresent()) {
            queued = true;
            pool.execute(this::slice);
        }
    }

    /** What the user is looking at goes first. */
    private synchronized Optional<Inquiry> next() {
        return inquiries.values().stream()
                .filter(inquiry -> inquiry.state().phase() == Phase.RUNNING)
                .max(Comparator.comparing(inquiry -> inquiry.state().recipe().equals(shown)));
    }

    private void slice() {
        next().ifPresent(Inquiry::work);
        synchronized (this) {
            queued = false;
            queue();
        }
        onChange.run();
    }
}
