package eddyline.solver.system;

import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Shape;

/** What a set-up says about the wakes that its flow can have. */
public final class Wakes {
    /** Obstacles smaller than this share of the domain's length do not set the time scale. */
    private static final double LEAST_FEATURE = 0.03;

    /** No flow is known to lose stability below this Reynolds number, by its largest speed. */
    public static final double LEAST_REYNOLDS = 30;

    private Wakes() {}

    /** The size of the smallest obstacle that is fast enough to shed vortices, or else of the domain. */
    public static double smallestFeature(EquationSet equationSet) {
        double least = Math.max(
                LEAST_REYNOLDS * equationSet.scales.viscosity / (2 * equationSet.scales.speed),
                LEAST_FEATURE * equationSet.scales.length);
        double smallest = equationSet.scales.length;
        for (int s = 0; s < equationSet.spec.shapes().size(); s++) {
            double size = equationSet.mesh.extent(s);
            if (equationSet.spec.shapes().get(s).role() != Shape.Role.ZONE && size > least) {
                smallest = Math.min(smallest, size);
            }
        }
        return smallest;
    }

    /** Whether a stream passes a body, as against a flow that a lid or buoyancy stirs. */
    public static boolean hasWake(EquationSet equationSet) {
        Case spec = equationSet.spec;
        Flow flow = spec.flow();
        boolean hasInlet = spec.boundaries().stream()
                .anyMatch(entry -> entry.flow() != null && entry.flow().type() == Boundary.Type.INLET);
        boolean isOpen = !spec.domain().periodic().isEmpty()
                || (equationSet.flow != null && !equationSet.flow.boundary.isSealed());
        boolean hasStream = hasInlet || (isOpen && flow != null && flow.buoyancy() == null);
        return hasStream && spec.shapes().stream().anyMatch(shape -> shape.role() != Shape.Role.ZONE);
    }
}
