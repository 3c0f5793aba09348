package eddyline.mesh.geometry;

import eddyline.mesh.Grid;
import eddyline.model.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;

/**
 * How much of each cell of a grid a region covers. Unlike {@link Polygons#divide} it keeps no shapes, so it can clip
 * each ring on its own (Sutherland and Hodgman, 1974), which is many times quicker than a true intersection.
 */
public record CoveredAreas(Grid grid, IntConsumer whole, Part part) {
    /** Takes a cell that is covered in part. */
    public interface Part {
        void accept(int cell, double area);
    }

    public void report(Geometry region) {
        List<Coordinate[]> rings = new ArrayList<>();
        // Normal form has shells clockwise and holes anticlockwise, so that their signed areas add up.
        for (Polygon piece : Polygons.pieces(region.norm())) {
            rings.add(piece.getExteriorRing().getCoordinates());
            for (int hole = 0; hole < piece.getNumInteriorRing(); hole++) {
                rings.add(piece.getInteriorRingN(hole).getCoordinates());
            }
        }
        visit(rings, 0, grid.x().cells(), 0, grid.y().cells());
    }

    /** Halves a block of cells, within which the rings lie, until each part is full, empty or single. */
    private void visit(List<Coordinate[]> rings, int left, int right, int bottom, int top) {
        int nx = grid.x().cells();
        double area = rings.stream().mapToDouble(Area::ofRingSigned).sum();
        double box = (grid.x().face(right) - grid.x().face(left))
                * (grid.y().face(top) - grid.y().face(bottom));
        double negligible = Polygons.NEGLIGIBLE_AREA * grid.volume(bottom * nx + left);
        if (area <= negligible) {
            return;
        }
        if (box - area <= negligible + Polygons.BLOCK_ROUND_OFF * box) {
            for (int j = bottom; j < top; j++) {
                IntStream.range(j * nx + left, j * nx + right).forEach(whole);
            }
        } else if (right - left > top - bottom) {
            int middle = (left + right) / 2;
            visit(clipped(rings, Direction.X, middle, -1), left, middle, bottom, top);
            visit(clipped(rings, Direction.X, middle, 1), middle, right, bottom, top);
        } else if (top - bottom > 1) {
            int middle = (bottom + top) / 2;
            visit(clipped(rings, Direction.Y, middle, -1), left, right, bottom, middle);
            visit(clipped(rings, Direction.Y, middle, 1), left, right, middle, top);
        } else {
            part.accept(bottom * nx + left, area);
        }
    }

    /** The parts before (-1) or after (+1) a grid line. */
    private List<Coordinate[]> clipped(List<Coordinate[]> rings, Direction direction, int face, int sign) {
        int axis = direction.index();
        double line = grid.along(direction).face(face);
        List<Coordinate[]> parts = new ArrayList<>();
        for (Coordinate[] ring : rings) {
            List<Coordinate> kept = new ArrayList<>();
            for (int k = 1; k < ring.length; k++) {
                double from = sign * (ring[k - 1].getOrdinate(axis) - line);
                double to = sign * (ring[k].getOrdinate(axis) - line);
                if ((from < 0) != (to < 0)) {
                    Coordinate crossing = new LineSegment(ring[k - 1], ring[k]).pointAlong(from / (from - to));
                    crossing.setOrdinate(axis, line);
                    kept.add(crossing);
                }
                if (to >= 0) {
                    kept.add(ring[k]);
                }
            }
            if (kept.size() > 2) {
                kept.add(kept.getFirst());
                parts.add(kept.toArray(Coordinate[]::new));
            }
        }
        return parts;
    }
}
