package eddyline.solver.time;

import eddyline.result.Archive;
import eddyline.solver.flow.FlowResiduals;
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
    /**
     * The stall limit is this many passages through the domain at a cell a step, on a mesh of at least so many cells.
     */
    private static final int STALL_PASSAGES = 30;

    private static final int LEAST_CELLS_ALONG = 100;

    private final EquationSet equationSet;
    private final VelocityModel velocityModel;
    private final Stepper stepper;
    private final StepControl control;
    private final @Nullable FlowResiduals flowResiduals;
    private final ScaledResidual vorticityResidual;

    TimeMarching(EquationSet equationSet, VelocityModel velocityModel) {
        this.equationSet = equationSet;
        this.velocityModel = velocityModel;
        stepper = Stepper.of(equationSet);
        control = new StepControl(equationSet);
        flowResiduals = equationSet.flow != null && velocityModel.solvesForPressure()
                ? new FlowResiduals(equationSet.flow, equationSet.scales)
                : null;
        vorticityResidual = new ScaledResidual(flowResiduals == null ? velocityModel.equations() : List.of(), true);
    }

    @Override
    public void iterate(double time) {
        // Measuring the residuals added the pressure force to the rates, and an explicit predictor must not include it.
        equationSet.evaluate(time);
        stepper.step(time, control.next(0, stepper), false);
    }

    @Override
    public double measure(double time, Map<String, Double> residuals) {
        if (flowResiduals != null) {
            velocityModel.evaluateWithPressure(time);
            return flowResiduals.measure(residuals);
        }
        vorticityResidual.measure(0);
        residuals.put("omega", vorticityResidual.mean(0));
        return vorticityResidual.worst();
    }

    @Override
    public NodeRef worstNode() {
        return flowResiduals == null ? vorticityResidual.worstNode() : flowResiduals.worstNode();
    }

    @Override
    public boolean includesScalars() {
        return true;
    }

    @Override
    public int stallLimit() {
        int cellsAlong = Math.max(
                equationSet.mesh.grid.x().cells(), equationSet.mesh.grid.y().cells());
        return STALL_PASSAGES * Math.max(LEAST_CELLS_ALONG, cellsAlong);
    }

    @Override
    public void saveOrLoad(Archive archive) {
        stepper.saveOrLoad(archive.within("scheme"));
        control.saveOrLoad(archive.within("control"));
        if (flowResiduals == null) {
            vorticityResidual.saveOrLoad(archive);
        } else {
            flowResiduals.saveOrLoad(archive);
        }
    }
}
