package eddyline.solver.setup;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.gmsh.GmshFile;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Interval;
import eddyline.model.MeshSpec;
import eddyline.model.Shape;
import eddyline.model.Side;
import eddyline.model.VectorFormula;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which of a case's boundary entries applies to a face, and which faces a name refers to. */
public final class BoundaryMap {
    private static final Boundary.FlowCondition AXIS =
            new Boundary.FlowCondition(Boundary.Type.SYMMETRY, VectorFormula.ZERO, Formula.constant(0));

    private final Case spec;
    private final List<Boundary> entries;
    private final int[] surfaces;

    public BoundaryMap(Case spec) {
        this.spec = spec;
        entries = spec.boundaries();
        surfaces = entries.stream().mapToInt(entry -> surfaceNamed(entry.at())).toArray();
    }

    /** -1 if the name is that of no side or shape. */
    public int surfaceNamed(String name) {
        // A mesh file may give a curve and a surface one name; the curves come last.
        for (int shape = spec.shapes().size() - 1; shape >= 0; shape--) {
            if (spec.shapes().get(shape).name().equals(name)) {
                return BoundaryFace.surfaceOfShape(shape);
            }
        }
        return Side.named(name).map(BoundaryFace::surfaceOfSide).orElse(-1);
    }

    /** The index of the last entry that covers a face and passes a test, or -1. */
    private int last(BoundaryFace face, Predicate<Boundary> test) {
        for (int entry = entries.size() - 1; entry >= 0; entry--) {
            if (surfaces[entry] == face.surface()
                    && (!face.isOnSide() || entries.get(entry).span().contains(face.alongSide()))
                    && test.test(entries.get(entry))) {
                return entry;
            }
        }
        return -1;
    }

    public boolean isOnAxis(BoundaryFace face) {
        return spec.domain().axisymmetric()
                && face.y() <= 1e-9 * spec.domain().x().length()
                && face.normalY() < -0.5;
    }

    public Boundary.FlowCondition flow(BoundaryFace face) {
        int entry = last(face, boundary -> boundary.flow() != null);
        if (isOnAxis(face)) {
            return AXIS;
        }
        return entry < 0
                ? Boundary.FlowCondition.STILL_WALL
                : Objects.requireNonNull(entries.get(entry).flow());
    }

    /** Null where the scalar has the default, zero gradient, as it always has on the axis. */
    public Boundary.@Nullable ScalarCondition scalar(BoundaryFace face, String scalar) {
        int entry = last(face, boundary -> boundary.scalars().containsKey(scalar));
        return entry < 0 || isOnAxis(face) ? null : entries.get(entry).scalars().get(scalar);
    }

    public String flowKey(BoundaryFace face) {
        int entry = last(face, boundary -> boundary.flow() != null);
        return entry < 0 ? "boundaries" : "boundaries." + entry;
    }

    public String scalarKey(BoundaryFace face, String scalar) {
        int entry = last(face, boundary -> boundary.scalars().containsKey(scalar));
        return entry < 0 ? "boundaries" : "boundaries." + entry + "." + scalar;
    }

    /** The name of the part, side or shape that a face is on, in quotes. */
    public String describe(BoundaryFace face) {
        int entry = last(face, boundary -> boundary.name() != null);
        if (entry >= 0) {
            return "'" + entries.get(entry).name() + "'";
        }
        return "'"
                + (face.isOnSide()
                        ? face.side().key()
                        : spec.shapes().get(face.shape()).name())
                + "'";
    }

    /** Whether a face is on the side, shape or named part. */
    public Predicate<BoundaryFace> named(String name) {
        int surface = surfaceNamed(name);
        Predicate<BoundaryFace> inFile = inMeshFile(name, surface);
        return face -> face.surface() == surface
                || last(face, boundary -> name.equals(boundary.name())) >= 0
                || inFile.test(face);
    }

    /** A face has one surface, whose conditions it takes, but may lie in several curves of a mesh file. */
    private Predicate<BoundaryFace> inMeshFile(String name, int surface) {
        int shape = surface - BoundaryFace.surfaceOfShape(0);
        boolean isCurve = shape < 0
                ? entries.stream().noneMatch(part -> name.equals(part.name()))
                : spec.shapes().get(shape).isCurveOfMesh();
        return isCurve && spec.mesh().fitting() instanceof MeshSpec.Imported(var _, GmshFile file)
                ? file.facesOn(name)
                : _ -> false;
    }

    /**
     * The case's boundaries, with each condition on the flow turned into conditions on fields that are solved as scalars.
     * The default still walls are written out first, as a scalar's default is zero gradient.
     *
     * @param conditions from the name of a side or shape, and its condition on the flow
     */
    public static List<Boundary> asScalarConditions(
            Case spec, BiFunction<String, Boundary.FlowCondition, Map<String, Boundary.ScalarCondition>> conditions) {
        Stream<Boundary> walls = Stream.concat(
                        Stream.of(Side.values()).map(Side::key),
                        spec.shapes().stream().map(Shape::name))
                .map(at -> new Boundary(at, null, Interval.EVERYWHERE, Boundary.FlowCondition.STILL_WALL, Map.of()));
        return Stream.concat(walls, spec.boundaries().stream())
                .map(entry -> {
                    Boundary.FlowCondition flow = entry.flow();
                    return flow == null
                            ? entry
                            : new Boundary(
                                    entry.at(), entry.name(), entry.span(), flow, conditions.apply(entry.at(), flow));
                })
                .toList();
    }
}
