package eddyline.solver;

import eddyline.model.Algorithm;
import eddyline.model.Decimals;
import eddyline.model.Fix;
import eddyline.model.Flow;

/** The fixes that turn a steady case into a transient one. */
final class TransientFixes {
    /** A transient run lasts this many passages through the domain, or past its smallest body if that is longer. */
    private static final double DOMAIN_PASSAGES = 10;

    private static final double BODY_PASSAGES = 40;

    /** The share of the flow's speed in a lopsided start. */
    private static final double START_SHEAR = 0.2;

    private TransientFixes() {}

    /** A time in which the case does what it is going to: several passages, or else diffusion across it. */
    static double duration(Physics physics) {
        Scales scales = physics.scales;
        double longest =
                Math.max(physics.mesh.grid.x().length(), physics.mesh.grid.y().length());
        double speed = Math.max(scales.speed, scales.viscosity / scales.length);
        double duration = speed > 0
                ? Math.max(DOMAIN_PASSAGES * longest, BODY_PASSAGES * Wakes.smallestFeature(physics)) / speed
                : scales.length * scales.length / scales.diffusivity;
        return Double.isFinite(duration) ? duration : 1;
    }

    static Fix asTransient(Physics physics) {
        Fix fix = Fix.labelled("Run as transient")
                .set("time", "{end: " + Words.number(duration(physics)) + "}")
                .thenRun();
        boolean isSteadyOnly = physics.problem.numerics().algorithm() == Algorithm.PSEUDO_TRANSIENT;
        return isSteadyOnly ? fix.remove("numerics.algorithm") : fix;
    }

    /** Also gives a gentle shear to a flow that starts from rest: a symmetric wake would wait for round-off to tip it. */
    static Fix asUnsteadyFlow(Physics physics) {
        Flow flow = physics.problem.flow();
        if (flow == null
                || !Wakes.hasWake(physics)
                || !(flow.velocity().x().isZero() && flow.velocity().y().isZero())) {
            return asTransient(physics);
        }
        String shear = Decimals.show(START_SHEAR * physics.scales.speed, 1);
        String height = Words.number(physics.mesh.grid.y().length());
        return asTransient(physics).set("flow.velocity", "[" + shear + "*sin(2*pi*y/" + height + "), 0]");
    }
}
