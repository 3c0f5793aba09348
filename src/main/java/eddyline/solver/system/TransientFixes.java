package eddyline.solver.system;

import eddyline.model.Algorithm;
import eddyline.model.Decimals;
import eddyline.model.Fix;
import eddyline.model.Flow;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.MessageText;

/** The fixes that turn a steady case into a transient one. */
public final class TransientFixes {
    /** A transient run lasts this many passages through the domain, or past its smallest body if that is longer. */
    private static final double DOMAIN_PASSAGES = 10;

    private static final double BODY_PASSAGES = 40;

    /** The share of the flow's speed in a lopsided start. */
    private static final double START_SHEAR = 0.2;

    private TransientFixes() {}

    /** A time in which the case does what it is going to: several passages, or else diffusion across it. */
    public static double duration(EquationSet equationSet) {
        CharacteristicScales scales = equationSet.scales;
        double longest = Math.max(
                equationSet.mesh.grid.x().length(), equationSet.mesh.grid.y().length());
        double speed = Math.max(scales.speed, scales.viscosity / scales.length);
        double duration = speed > 0
                ? Math.max(DOMAIN_PASSAGES * longest, BODY_PASSAGES * Wakes.smallestFeature(equationSet)) / speed
                : scales.length * scales.length / scales.diffusivity;
        return Double.isFinite(duration) ? duration : 1;
    }

    public static Fix asTransient(EquationSet equationSet) {
        Fix fix = Fix.labelled("Run as transient")
                .set("time", "{end: " + MessageText.number(duration(equationSet)) + "}")
                .thenRun();
        boolean isSteadyOnly = equationSet.spec.numerics().algorithm() == Algorithm.PSEUDO_TRANSIENT;
        return isSteadyOnly ? fix.remove("numerics.algorithm") : fix;
    }

    /** Also gives a gentle shear to a flow that starts from rest: a symmetric wake would wait for round-off to tip it. */
    public static Fix asUnsteadyFlow(EquationSet equationSet) {
        Flow flow = equationSet.spec.flow();
        if (flow == null
                || !Wakes.hasWake(equationSet)
                || !(flow.velocity().x().isZero() && flow.velocity().y().isZero())) {
            return asTransient(equationSet);
        }
        String shear = Decimals.show(START_SHEAR * equationSet.scales.speed, 1);
        String height = MessageText.number(equationSet.mesh.grid.y().length());
        return asTransient(equationSet).set("flow.velocity", "[" + shear + "*sin(2*pi*y/" + height + "), 0]");
    }
}
