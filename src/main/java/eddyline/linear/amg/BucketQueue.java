package eddyline.linear.amg;

/**
 * A priority queue for small integer priorities, with every operation in constant time. Ties go to the item that
 * has waited longest, which makes coarsening regular on a regular grid.
 */
final class BucketQueue {
    private final int items;
    /** Circular lists of items; that of priority p has its head at index {@code items + p}. */
    private final int[] next;

    private final int[] previous;
    private final int[] priority;
    private int top;

    BucketQueue(int items, int highestPriority) {
        this.items = items;
        next = new int[items + highestPriority + 1];
        previous = new int[next.length];
        priority = new int[items];
        for (int head = items; head < next.length; head++) {
            next[head] = head;
            previous[head] = head;
        }
    }

    void add(int item, int itsPriority) {
        int head = items + itsPriority;
        int last = previous[head];
        next[last] = item;
        previous[item] = last;
        next[item] = head;
        previous[head] = item;
        priority[item] = itsPriority;
        top = Math.max(top, itsPriority);
    }

    void remove(int item) {
        next[previous[item]] = next[item];
        previous[next[item]] = previous[item];
    }

    void change(int item, int by) {
        remove(item);
        add(item, priority[item] + by);
    }

    /** The item of highest priority, or -1 if none has a positive one. */
    int best() {
        while (top > 0 && next[items + top] >= items) {
            top--;
        }
        return top > 0 ? next[items + top] : -1;
    }
}
