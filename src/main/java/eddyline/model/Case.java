package eddyline.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem to solve. Parameters are already folded into its numbers and formulas, and its lists keep the order of
 * the file, so that an index here is an index there.
 *
 * @param flow null if nothing moves
 * @param time null if steady
 */
public record Case(
        String title,
        String notes,
        List<Parameter> parameters,
        Domain domain,
        MeshSpec mesh,
        @Nullable Flow flow,
        List<Scalar> scalars,
        List<Shape> shapes,
        List<Boundary> boundaries,
        @Nullable Time time,
        Numerics numerics,
        List<Measure> measures) {

    public Case withMesh(MeshSpec other) {
        return new Case(
                title, notes, parameters, domain, other, flow, scalars, shapes, boundaries, time, numerics, measures);
    }

    public Case withBoundaries(List<Boundary> others) {
        return new Case(
                title, notes, parameters, domain, mesh, flow, scalars, shapes, others, time, numerics, measures);
    }
}
