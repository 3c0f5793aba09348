package eddyline.mesh.cut;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.Heading;
import eddyline.model.Point;

/** A straight piece of a shape's surface within one cell, with the open space on its left. */
public record WallSegment(int cell, int surface, Point from, Point to) {

    public double length() {
        return Math.hypot(to.x() - from.x(), to.y() - from.y());
    }

    public BoundaryFace face() {
        return faceAt(new Point(0.5 * (from.x() + to.x()), 0.5 * (from.y() + to.y())));
    }

    public BoundaryFace faceAt(Point point) {
        double length = length();
        return new BoundaryFace(
                surface, point.x(), point.y(), (to.y() - from.y()) / length, (from.x() - to.x()) / length);
    }

    double distanceTo(Point point) {
        double dx = to.x() - from.x();
        double dy = to.y() - from.y();
        double px = point.x() - from.x();
        double py = point.y() - from.y();
        double along = Math.clamp((px * dx + py * dy) / (dx * dx + dy * dy), 0, 1);
        double gapX = px - along * dx;
        double gapY = py - along * dy;
        return Math.sqrt(gapX * gapX + gapY * gapY);
    }

    /** How far a ray goes before it meets this wall's open side; infinite if it misses by more than the tolerance. */
    double distanceAlong(Point start, Heading way, double tolerance) {
        double leftOfFrom = way.dx * (from.y() - start.y()) - way.dy * (from.x() - start.x());
        double leftOfTo = way.dx * (to.y() - start.y()) - way.dy * (to.x() - start.x());
        if (leftOfTo - leftOfFrom <= tolerance || leftOfFrom > tolerance || leftOfTo < -tolerance) {
            return Double.POSITIVE_INFINITY;
        }
        double share = Math.clamp(leftOfFrom / (leftOfFrom - leftOfTo), 0, 1);
        double distance = way.dx * (from.x() + share * (to.x() - from.x()) - start.x())
                + way.dy * (from.y() + share * (to.y() - from.y()) - start.y());
        return distance < -tolerance ? Double.POSITIVE_INFINITY : Math.max(0, distance);
    }
}
