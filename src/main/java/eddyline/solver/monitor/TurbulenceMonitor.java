package eddyline.solver.monitor;

import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Snapshot;
import eddyline.solver.FlowRegime;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.regime.FlowRegimes;
import eddyline.solver.setup.RunReport;
import eddyline.solver.system.EquationSet;
import java.util.Optional;

/** Warns when the real flow would be turbulent: from the set-up, and again from the result. */
public final class TurbulenceMonitor {
    static final String TOPIC = "turbulence";

    /** A check reads the whole field and the regime changes slowly, so a transient is checked only this often. */
    public static final int STEPS_BETWEEN_CHECKS = 512;

    /** Transition is gradual, and is taken to be complete at this multiple of the limit: Re 4,000 in a pipe. */
    private static final double FULLY_TURBULENT = 4000.0 / 2300;

    private final FlowRegimes regimes;
    private final RunReport report;

    public TurbulenceMonitor(EquationSet equationSet, IncompressibleFlow flow) {
        regimes = new FlowRegimes(equationSet.spec, equationSet.mesh, flow.mesh, equationSet.scales);
        report = equationSet.report;
        warningOf(regimes.expected()).ifPresent(this::warn);
    }

    /** Replaces any warning from the set-up by what a converged steady result shows. */
    public void checkConverged(Snapshot fields) {
        report.withdraw(TOPIC);
        check(fields);
    }

    /** Checks one instant of a transient, or an unconverged iteration. That can add a warning, but not withdraw one. */
    public void check(Snapshot fields) {
        if (!report.hasWarned(TOPIC)) {
            warningOf(regimes.observed(fields)).ifPresent(this::warn);
        }
    }

    /** Also withdraws the advice to refine the mesh, which would mislead in a turbulent flow. */
    private void warn(Problem warning) {
        report.withdraw(AccuracyChecks.COARSE_MESH);
        report.warn(TOPIC, warning);
    }

    private static Optional<Problem> warningOf(Optional<FlowRegime> found) {
        return found.filter(FlowRegime::isTurbulent)
                .map(regime -> Problem.warning(
                        ProblemCode.TURBULENT_FLOW,
                        "flow",
                        regime.describe() + " Such a flow is laminar up to about " + FlowRegime.rough(regime.limit())
                                + (regime.excess() < FULLY_TURBULENT
                                        ? ", so the real one may be turbulent, and a laminar answer may not describe it."
                                        : ", so the real one would be turbulent, and a laminar answer does not describe it."),
                        "Check the sizes and units. If they are right, expect more friction, mixing and heat transfer than"
                                + " this gives, on any mesh."));
    }
}
