package eddyline.solver.time;

import eddyline.model.Algorithm;
import eddyline.model.Fix;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Time;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.system.EquationSet;

/** Tells when diffusion or a sink holds an automatic explicit step far below what the solution itself needs. */
public final class StiffnessMonitor {
    private static final String TOPIC = "stiffness";
    /** A run of fewer steps, or of fewer cells times steps, is over before a warning would be of use. */
    private static final double MANY_STEPS = 5000;

    private static final double MUCH_WORK = 1e7;

    private StiffnessMonitor() {}

    /** Call it at the start and now and then, as a conductivity or a sink may grow. */
    public static void check(EquationSet equationSet, Time span, StepControl control, double now) {
        double left = span.end() - now;
        double steps = left / control.stableStep();
        if (span.step() != null
                || !equationSet.numerics.isExplicit()
                || steps < MANY_STEPS
                || steps * equationSet.mesh.cells.size < MUCH_WORK
                || equationSet.report.hasWarned(TOPIC)) {
            return;
        }
        double implicitSteps = ResolvedNumerics.implicitSteps(left, control.convectionRate());
        if (steps > ResolvedNumerics.implicitCost(equationSet.spec) * implicitSteps) {
            equationSet.report.warn(TOPIC, warning(equationSet, control.stableStep(), steps, implicitSteps));
        }
    }

    private static Problem warning(EquationSet equationSet, double step, double steps, double implicitSteps) {
        Algorithm named = equationSet.spec.numerics().algorithm();
        boolean isByAlgorithm = equationSet.flow != null && (named == Algorithm.PROJECTION || named == Algorithm.SMAC);
        Fix fix = Fix.labelled("Use an implicit scheme").set("time.scheme", "bdf2");
        return Problem.warning(
                        ProblemCode.LONG_RUN,
                        isByAlgorithm ? "numerics.algorithm" : "time.scheme",
                        (isByAlgorithm ? named.label() + " takes explicit steps" : "The time scheme is explicit")
                                + ", and diffusion in the smallest cells or a fast sink holds its step to "
                                + MessageText.number(step) + ". The run needs about " + MessageText.number(steps)
                                + " more steps, where an implicit scheme would need about "
                                + MessageText.number(implicitSteps) + ".",
                        (isByAlgorithm ? "Leave the algorithm on auto and use" : "Use")
                                + " an implicit scheme such as bdf2, or make the smallest cells larger.")
                .fixedBy(isByAlgorithm ? fix.remove("numerics.algorithm") : fix);
    }
}
