package eddyline.linear.direct;

import eddyline.concurrent.Preemption;
import eddyline.linear.ParallelLoops;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Visits the fronts of a tree on the threads of a {@link ParallelLoops}. Each subtree at a certain depth goes to one worker
 * whole, and the fronts above them are shared out level by level.
 */
final class FrontTraversal {
    /** The least work that a traversal does for an unknown, in elements touched. */
    private static final int WEIGHT = 10;

    /** A subtree at this depth holds about a hundredth of the unknowns, and is visited without preemption. */
    private static final int PREEMPTED_DEPTH = 7;

    private final Front root;
    private final int workers;
    private final int subtreeDepth;

    interface Visit {
        void at(int worker, Front front);
    }

    FrontTraversal(Front root) {
        this.root = root;
        workers = ParallelLoops.workers(root.first + root.pivots, WEIGHT);
        // At least two subtrees for each worker, since they are not all alike.
        subtreeDepth = workers == 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(workers - 1) + 1;
    }

    /** Whether one worker visits this front and all below it. */
    boolean hasSerialSubtree(Front front) {
        return front.depth >= subtreeDepth;
    }

    /** Whether the worker that visits this front visits its parent too. */
    boolean sharesWorkerWithParent(Front front) {
        return front.depth > subtreeDepth;
    }

    /** Parents first, in the reverse of the order of {@link #up}. A visit may give a front its children. */
    void down(Visit visit) {
        List<Front> level = List.of(root);
        for (int depth = 0; depth < subtreeDepth; depth++) {
            visitInParallel(level, visit);
            level = childrenOf(level);
        }
        visitInParallel(level, (worker, front) -> descend(worker, front, visit));
    }

    /** Children first. If a visit is itself parallel, levels with fewer fronts than workers are visited serially. */
    void up(boolean isParallel, Visit visit) {
        ascendTo(List.of(root), 0, isParallel, visit);
    }

    private void ascendTo(List<Front> level, int depth, boolean isParallel, Visit visit) {
        if (depth == subtreeDepth) {
            visitInParallel(level, (worker, front) -> ascend(worker, front, visit));
            return;
        }
        ascendTo(childrenOf(level), depth + 1, isParallel, visit);
        if (isParallel && level.size() < workers) {
            level.forEach(front -> visit.at(0, front));
        } else {
            visitInParallel(level, visit);
        }
    }

    private static List<Front> childrenOf(List<Front> level) {
        List<Front> children = new ArrayList<>();
        level.forEach(front -> children.addAll(List.of(front.children)));
        return children;
    }

    private void visitInParallel(List<Front> level, Visit visit) {
        AtomicInteger next = new AtomicInteger();
        ParallelLoops.share(Math.min(workers, level.size()), Integer.MAX_VALUE, (worker, _, _) -> {
            for (int k = next.getAndIncrement(); k < level.size(); k = next.getAndIncrement()) {
                visit.at(worker, level.get(k));
            }
        });
    }

    private static void descend(int worker, Front front, Visit visit) {
        allowPreemption(front);
        visit.at(worker, front);
        for (int k = front.children.length - 1; k >= 0; k--) {
            descend(worker, front.children[k], visit);
        }
    }

    private static void ascend(int worker, Front front, Visit visit) {
        for (Front child : front.children) {
            ascend(worker, child, visit);
        }
        allowPreemption(front);
        visit.at(worker, front);
    }

    private static void allowPreemption(Front front) {
        if (front.depth < PREEMPTED_DEPTH && front.children.length > 0) {
            Preemption.point();
        }
    }
}
