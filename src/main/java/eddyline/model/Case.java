package eddyline.model;

import eddyline.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem to solve. Parameters are already folded into its numbers and formulas, and its lists keep the order of
 * the file, so that an index here is an index there.
 *
 * @param flow null if nothing moves
 * @param time null if steady
 * @param references by the name of the profile that each is for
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
        List<Measure> measures,
        Map<String, Reference> references) {

    public Case withMesh(MeshSpec other) {
        return new Case(
                title,
                notes,
                parameters,
                domain,
                other,
                flow,
                scalars,
                shapes,
                boundaries,
                time,
                numerics,
                measures,
                references);
    }

    public Case withBoundaries(List<Boundary> others) {
        return new Case(
                title,
                notes,
                parameters,
                domain,
                mesh,
                flow,
                scalars,
                shapes,
                others,
                time,
                numerics,
                measures,
                references);
    }

    /** The shapes that the file lists. Those after them stand for the physical curves of a mesh file. */
    public List<Shape> listedShapes() {
        return shapes.stream().filter(shape -> !shape.isCurveOfMesh()).toList();
    }

    /** Whether both cases have the same solution. Titles, notes, slider ranges, measures and references are ignored. */
    public boolean solvesTheSameAs(Case other) {
        return essentials().equals(other.essentials());
    }

    private List<@Nullable Object> essentials() {
        return Arrays.asList(domain, mesh, flow, scalars, shapes, boundaries, time, numerics);
    }

    /** The fields to show, the most informative first: a scalar, else vorticity in a transient flow, else speed. */
    public List<String> fieldsByInterest() {
        List<String> ofFlow = new ArrayList<>();
        if (flow != null && domain.isOneDimensional()) {
            ofFlow.add("u");
        } else if (flow != null) {
            boolean changes = time != null && flow.model() == Flow.Model.NAVIER_STOKES;
            ofFlow.addAll(
                    changes
                            ? List.of("omega", "speed", "u", "v", "p", "psi")
                            : List.of("speed", "u", "v", "p", "omega", "psi"));
            ofFlow.retainAll(flow.fields(domain));
            flow.modelFields().forEach(field -> ofFlow.add(field.key()));
        }
        return Stream.concat(scalars.stream().map(Scalar::name), ofFlow.stream())
                .toList();
    }

    /** The formulas of the flow and of every material, but not those of boundaries and measures. */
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
