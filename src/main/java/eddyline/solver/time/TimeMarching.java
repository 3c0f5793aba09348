package eddyline.solver.time;

import eddyline.result.Archive;
import eddyline.solver.flow.FlowResiduals;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.flow.VelocityModel;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.ScaledResidual;
import eddyline.solver.segregated.FlowIteration;
import eddyline.solver.system.EquationSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reaches a steady state by true time steps, for the algorithms that are made for transients. */
final class TimeMarching implements FlowIteration {
    private final EquationSet equationSet;
    private final Stepper stepper;
    private final StepControl control;
    private final @Nullable FlowResiduals flowGauge;
    private final ScaledResidual ownGauge;

    TimeMarching(EquationSet equationSet, VelocityModel velocityModel) {
        this.equationSet = equationSet;
        stepper = Stepper.of(equationSet);
        control = new StepControl(equationSet);
        flowGauge = velocityModel instanceof NavierStokes navierStokes
                ? new FlowResiduals(navierStokes.flow, equationSet.scales)
                : null;
        ownGauge = new ScaledResidual(flowGauge == null ? velocityModel.equations() : List.of(), true);
    }

    @Override
    public void iterate(double time) {
        // Measuring has added the pressure to the rates, which an explicit predictor must not have.
        equationSet.evaluate(time);
        stepper.step(time, control.next(0, stepper), false);
    }

    @Override
    public double measure(double time, Map<String, Double> residuals) {
        if (flowGauge != null && equationSet.velocityModel instanceof NavierStokes navierStokes) {
            navierStokes.evaluateWithPressure(time);
            return flowGauge.measure(residuals);
        }
        ownGauge.measure(0);
        residuals.put("omega", ownGauge.mean(0));
        return ownGauge.worst();
    }

    @Override
    public NodeRef worstSpot() {
        return flowGauge == null ? ownGauge.worstSpot() : flowGauge.worstSpot();
    }

    @Override
    public boolean includesScalars() {
        return true;
    }

    /** About thirty passages of the flow through the domain, or through a cell for each cell along it. */
    @Override
    public int patience() {
        return 30
                * Math.max(
                        100,
                        Math.max(
                                equationSet.mesh.grid.x().cells(),
                                equationSet.mesh.grid.y().cells()));
    }

    @Override
    public void keep(Archive archive) {
        stepper.keep(archive.within("scheme"));
        control.keep(archive.within("control"));
        if (flowGauge == null) {
            ownGauge.keep(archive);
        } else {
            flowGauge.keep(archive);
        }
    }
}
