package eddyline.solver.fv;

import eddyline.model.Point;

/** One node of one equation. */
public record NodeRef(TransportEquation equation, int node) {
    public Point point() {
        return equation.transport().volumes.point(node);
    }
}
