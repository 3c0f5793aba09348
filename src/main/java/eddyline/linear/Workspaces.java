package eddyline.linear;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** A workspace for each worker of a {@link ParallelLoops}, made when that worker first asks. */
public final class Workspaces<T> {
    private final Supplier<T> maker;
    private final List<T> made = new CopyOnWriteArrayList<>();

    public Workspaces(Supplier<T> maker) {
        this.maker = maker;
    }

    public T of(int worker) {
        if (made.size() <= worker) {
            makeUpTo(worker);
        }
        return made.get(worker);
    }

    private synchronized void makeUpTo(int worker) {
        while (made.size() <= worker) {
            made.add(maker.get());
        }
    }
}
