package eddyline.model;

import eddyline.formula.Formula;
import java.util.List;
import java.util.stream.Stream;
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

    /** The formulas of the flow and of every material, as against those of boundaries and measures. */
    public Stream<Formula> formulasInside() {
        Stream<Formula> ofFlow = Stream.ofNullable(flow)
                .flatMap(given -> Stream.of(
                        given.viscosity(),
                        given.velocity().x(),
                        given.velocity().y(),
                        given.force().x(),
                        given.force().y()));
        Stream<Formula> ofScalars = Stream.concat(
                        scalars.stream().map(Scalar::properties),
                        shapes.stream().flatMap(shape -> shape.overrides().values().stream()))
                .flatMap(properties -> properties.values().stream());
        return Stream.concat(ofFlow, ofScalars);
    }
}
