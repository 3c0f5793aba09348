package eddyline.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A workspace for each worker of a {@link Team}, made when that worker first asks. */
final class Workspaces<T> {
    private final Supplier<T> maker;
    private final List<T> made = new ArrayList<>();

    Workspaces(Supplier<T> maker) {
        this.maker = maker;
    }

    synchronized T of(int worker) {
        while (made.size() <= worker) {
            made.add(maker.get());
        }
        return made.get(worker);
    }
}
