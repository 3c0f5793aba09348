package eddyline.solver;

import eddyline.model.Point;

/** One node of one equation. */
record Spot(Equation equation, int node) {
    Point point() {
        return equation.transport().volumes.point(node);
    }
}
