package eddyline.solver;

import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Shape;

/** What a set-up says about the wakes that its flow can have. */
final class Wakes {
    /** No flow is known to lose stability below this Reynolds number, by its largest speed. */
    static final double LEAST_REYNOLDS = 30;

    private Wakes() {}

    /** The size of the smallest obstacle that is fast enough to shed vortices, or else of the domain. */
    static double smallestFeature(Physics physics) {
        double least = Math.max(
                LEAST_REYNOLDS * physics.scales.viscosity / (2 * physics.scales.speed), 0.03 * physics.scales.length);
        double smallest = physics.scales.length;
        for (int s = 0; s < physics.problem.shapes().size(); s++) {
            double size = physics.mesh.extent(s);
            if (physics.problem.shapes().get(s).role() != Shape.Role.ZONE && size > least) {
                smallest = Math.min(smallest, size);
            }
        }
        return smallest;
    }

    /** Whether a stream passes a body, as against a flow that a lid or buoyancy stirs. */
    static boolean hasWake(Physics physics) {
        Case given = physics.problem;
        Flow flow = given.flow();
        boolean hasInlet = given.boundaries().stream()
                .anyMatch(entry -> entry.flow() != null && entry.flow().type() == Boundary.Type.INLET);
        boolean isOpen =
                !given.domain().periodic().isEmpty() || (physics.flow != null && !physics.flow.boundary.isSealed());
        boolean hasStream = hasInlet || (isOpen && flow != null && flow.buoyancy() == null);
        return hasStream && given.shapes().stream().anyMatch(shape -> shape.role() != Shape.Role.ZONE);
    }
}
