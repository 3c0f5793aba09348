package eddyline.lab;

import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.study.Findings;
import eddyline.study.Recipe;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A session's studies, comparisons and inspections: the latest of each kind, and which one is on show. Any thread may
 * call it, and no call waits for a step. They take turns with the user's run.
 */
public final class Studies {
    private final Plant plant;
    private final Scheduler.Job job;
    private final Supplier<Draft> draft;
    private final Runnable onChange;

    /** By kind of recipe. Read without the lock, as the lab asks what they hold. */
    private final Map<Class<?>, Inquiry> inquiries = new ConcurrentHashMap<>();

    private @Nullable Recipe shown;
    private String opened;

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

    Studies(String user, Plant plant, Supplier<Draft> draft, Runnable onChange) {
        this.plant = plant;
        this.draft = draft;
        job = plant.scheduler().job(user, this::slice);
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
                inquiries.put(recipe.getClass(), new Inquiry(recipe, document, plant, earlier));
                job.wake(0);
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
        shown().map(state -> inquiries.get(state.recipe().getClass())).ifPresent(inquiry -> inquiry.stop(null));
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

    void drop() {
        inquiries.values().forEach(inquiry -> inquiry.stop(null));
        inquiries.clear();
    }

    /** Ends all work under way, for a reason that the user should hear. */
    void stop(Problem reason) {
        inquiries.values().forEach(inquiry -> inquiry.stop(reason));
        onChange.run();
    }

    long bytesHeld() {
        return inquiries.values().stream().mapToLong(Inquiry::bytesHeld).sum();
    }

    /** What has the next slice, if anything is under way. What the user is looking at goes first. */
    synchronized Optional<Inquiry> atWork() {
        return inquiries.values().stream()
                .filter(inquiry -> inquiry.state().phase() == Phase.RUNNING)
                .max(Comparator.comparing(inquiry -> inquiry.state().recipe().equals(shown)));
    }

    private void slice(long nanos) {
        atWork().ifPresent(inquiry -> inquiry.work(nanos));
        if (atWork().isPresent()) {
            job.wake(0);
        }
        onChange.run();
    }
}
