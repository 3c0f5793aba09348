package eddyline.result;

import java.util.ArrayList;
import java.util.List;

/** The residuals of a run, step by step. A very long run is thinned evenly, so the memory is bounded. */
public final class ResidualLog {
    private final int capacity;
    private final List<Progress> rows = new ArrayList<>();
    private long stride = 1;

    public ResidualLog(int capacity) {
        this.capacity = capacity;
    }

    /** Whether a step is to be recorded, so that the caller need not compute the progress of the others. */
    public boolean wants(long step) {
        return step % stride == 0;
    }

    public void add(Progress progress) {
        rows.add(progress);
        if (rows.size() >= capacity) {
            stride *= 2;
            rows.subList(0, rows.size() - 1).removeIf(row -> !wants(row.steps()));
        }
    }

    public List<Progress> rows() {
        return List.copyOf(rows);
    }
}
