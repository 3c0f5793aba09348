package eddyline.model;

import eddyline.formula.Formula;
import java.util.List;
import java.util.Map;

/**
 * Something drawn in the domain.
 *
 * @param name unique; a shape without one in the file is given one
 * @param overrides by scalar name, the properties that differ inside
 */
public record Shape(String name, Outline outline, Role role, Map<String, Map<Scalar.Property, Formula>> overrides) {

    public static Shape curveOfMesh(String name) {
        return new Shape(name, new InMeshFile(true), Role.WALL, Map.of());
    }

    /** Whether it represents a physical curve of a mesh file, and so is not among the shapes that the case lists. */
    public boolean isCurveOfMesh() {
        return outline instanceof InMeshFile(boolean isCurve) && isCurve;
    }

    /** What a shape does to the space it covers. */
    public enum Role {
        /** Cut out; its surface is a boundary. */
        WALL,
        /** No flow; scalars conduct through it. */
        SOLID,
        /** Changes properties only: a wall or solid beneath it stays a wall or solid. */
        ZONE
    }

    /** The space that a shape covers. */
    public sealed interface Outline {}

    /** A 1D interval is a rectangle whose {@code y} is {@link Interval#EVERYWHERE}. */
    public record Rectangle(Interval x, Interval y) implements Outline {}

    public record Circle(Point center, double radius) implements Outline {}

    /** A physical name of a mesh file: a curve or a surface. */
    public record InMeshFile(boolean isCurve) implements Outline {}

    /** At least three vertices, in either sense; the last joins the first. */
    public record Polygon(List<Point> vertices) implements Outline {}
}
