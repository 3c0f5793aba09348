package eddyline.solver;

import eddyline.result.Archive;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reaches a steady state by true time steps, for the algorithms that are made for transients. */
final class Marching implements FlowIteration {
    private final Physics physics;
    private final Stepper stepper;
    private final StepControl control;
    private final @Nullable FlowGauge flowGauge;
    private final ResidualGauge ownGauge;

    Marching(Physics physics, Motion motion) {
        this.physics = physics;
        stepper = Stepper.of(physics);
        control = new StepControl(physics);
        flowGauge =
                motion instanceof NavierStokes navierStokes ? new FlowGauge(navierStokes.flow, physics.scales) : null;
        ownGauge = new ResidualGauge(flowGauge == null ? motion.equations() : List.of(), true);
    }

    @Override
    public void iterate(double time) {
        // Measuring has added the pressure to the rates, which an explicit predictor must not have.
        physics.evaluate(time);
        stepper.step(time, control.next(0, stepper), false);
    }

    @Override
    public double measure(double time, Map<String, Double> residuals) {
        if (flowGauge != null && physics.motion instanceof NavierStokes navierStokes) {
            navierStokes.evaluateWithPressure(time);
            return flowGauge.measure(residuals);
        }
        ownGauge.measure(0);
        residuals.put("omega", ownGauge.mean(0));
        return ownGauge.worst();
    }

    @Override
    public Spot worstSpot() {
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
                                physics.mesh.grid.x().cells(),
                                physics.mesh.grid.y().cells()));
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
