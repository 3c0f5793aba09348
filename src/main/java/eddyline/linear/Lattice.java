package eddyline.linear;

/**
 * A box of unknowns, numbered with axis 0 (x) running fastest: in a plane, {@code j * nx + i}. A 1D problem has one
 * row. A node that a shape covers keeps its number; its equation has only a diagonal entry and a zero right-hand side.
 */
public final class Lattice {
    public final int axes;
    public final int size;
    /** The counts along the first two axes, for methods that work in a plane only. */
    public final int nx;

    public final int ny;

    private final double[][] widths;
    private final boolean[] periodic;
    /** By axis, and then the size. */
    private final int[] strides;

    /** Takes, by axis, the widths of the control volumes along it and whether its ends are joined. */
    public Lattice(double[][] widths, boolean... periodic) {
        this.widths = widths;
        this.periodic = periodic;
        axes = widths.length;
        strides = new int[axes + 1];
        strides[0] = 1;
        for (int axis = 0; axis < axes; axis++) {
            strides[axis + 1] = strides[axis] * count(axis);
        }
        size = strides[axes];
        nx = count(0);
        ny = count(1);
    }

    public int count(int axis) {
        return widths[axis].length;
    }

    /** The difference between the numbers of two neighbours along an axis. */
    public int stride(int axis) {
        return strides[axis];
    }

    public double[] widths(int axis) {
        return widths[axis];
    }

    public boolean isPeriodic(int axis) {
        return periodic[axis];
    }

    /** A node's index along an axis. */
    public int index(int node, int axis) {
        // Division is slow, and the first and last axes need only one.
        int rest = axis > 0 ? node / strides[axis] : node;
        return axis < axes - 1 ? rest % count(axis) : rest;
    }

    /** The axis with the most nodes; the first of two equals. */
    public int longestAxis() {
        int longest = 0;
        for (int axis = 1; axis < axes; axis++) {
            longest = count(axis) > count(longest) ? axis : longest;
        }
        return longest;
    }

    public boolean isOneLine() {
        return count(longestAxis()) == size;
    }

    /** The number of lines of nodes that run along an axis. */
    public int lines(int axis) {
        return size / count(axis);
    }

    /** Which of those lines a node is on. In a plane, it is the node's index along the other axis. */
    public int line(int node, int axis) {
        return node / strides[axis + 1] * strides[axis] + node % strides[axis];
    }

    /** The node at an index along one of those lines. */
    public int node(int axis, int index, int line) {
        return line / strides[axis] * strides[axis + 1] + index * strides[axis] + line % strides[axis];
    }

    public double width(int node, int axis) {
        return widths[axis][index(node, axis)];
    }

    /** The area of a node's control volume across an axis: the product of its other widths. */
    public double crossSection(int node, int axis) {
        double area = 1;
        for (int other = 0; other < axes; other++) {
            area *= other == axis ? 1 : width(node, other);
        }
        return area;
    }
}
