package eddyline.solver.segregated;

import eddyline.model.Direction;
import eddyline.result.Archive;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.system.EquationSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Iterates the flow and the scalars in turn until all their residuals are small. Once the flow and the scalars that act
 * on it have converged, they are frozen while the passive scalars converge.
 */
public final class OuterIteration {
    /** Iterations of the scalars without progress before a steady run is given up; more if each is only one sweep. */
    private static final int STALL_LIMIT = 300;

    private static final int STALL_LIMIT_OF_SWEEPS = 20_000;

    /** The scaled residuals as last measured, by equation. */
    public final Map<String, Double> residuals = new LinkedHashMap<>();

    private final EquationSet equationSet;
    private final @Nullable FlowIteration flow;
    private final List<ScalarIteration> scalars;
    private final List<ScalarEquation> active;
    private final @Nullable ScalarCouplingAccelerator accelerator;
    private final double tolerance;
    private final @Nullable Direction lines;
    private boolean flowSettled;
    private double worst = Double.POSITIVE_INFINITY;
    private @Nullable NodeRef worstNode;

    /** Takes the equations as last evaluated; {@code lines} is null unless this is one half of an ADI step. */
    public OuterIteration(
            EquationSet equationSet, @Nullable FlowIteration flow, double tolerance, @Nullable Direction lines) {
        this.equationSet = equationSet;
        this.flow = flow;
        this.tolerance = tolerance;
        this.lines = lines;
        active = equationSet.activeScalars();
        scalars = equationSet.cellEquations.stream()
                .map(equation -> new ScalarIteration(equation, equationSet, lines))
                .toList();
        accelerator =
                ScalarCouplingAccelerator.isNeededFor(equationSet) ? new ScalarCouplingAccelerator(equationSet) : null;
        restart();
    }

    public void restart() {
        if (accelerator != null) {
            accelerator.restart();
        }
        flowSettled = flow == null;
        worst = Double.POSITIVE_INFINITY;
        scalars.forEach(ScalarIteration::restart);
        if (flow != null) {
            flow.restart(tolerance);
        }
    }

    /** Starts from the rates as last evaluated, and leaves them up to date. */
    public void iterate(double time) {
        if (flow == null || flowSettled) {
            iterateScalars(time, false);
            measureScalars(0);
            return;
        }
        flow.iterate(time);
        if (!flow.includesScalars()) {
            for (ScalarIteration scalar : scalars) {
                if (equationSet.numerics.isSteady || (isActive(scalar) && !flow.isSinglePass())) {
                    scalar.equation.evaluate(time, lines);
                    scalar.iterate(false, false);
                }
            }
            equationSet.evaluate(time, lines);
        }
        double worstOfFlow = flow.isSinglePass() ? 0 : flow.measure(time, residuals);
        worstNode = flow.worstNode();
        measureScalars(worstOfFlow);
        flowSettled = flow.isSinglePass()
                || (worstOfFlow <= tolerance
                        && scalars.stream()
                                .noneMatch(scalar -> isActive(scalar) && scalar.scaledResidual.worst() > tolerance));
        if (flowSettled && !equationSet.numerics.isSteady) {
            finishFlow(time);
        }
    }

    /** Ends a time step's work on the flow, whether or not it has settled. */
    public void finishFlow(double time) {
        if (flow != null) {
            flowSettled = true;
            flow.finishStep();
            equationSet.evaluate(time, lines);
            iterateScalars(time, true);
            measureScalars(0);
        }
    }

    private void iterateScalars(double time, boolean all) {
        boolean isFirst = true;
        if (accelerator != null) {
            accelerator.beforeRound();
        }
        for (ScalarIteration scalar : scalars) {
            // Burgers' velocity is solved as a scalar, so the convecting flow changes within these iterations.
            boolean flowIsFixed =
                    equationSet.cellEquations.size() == equationSet.scalars.size() || equationSet.numerics.isSteady;
            if (all
                    || accelerator != null
                    || worst == Double.POSITIVE_INFINITY
                    || scalar.scaledResidual.worst() > tolerance) {
                if (!isFirst) {
                    scalar.equation.evaluate(time, lines);
                }
                scalar.iterate(flowIsFixed, accelerator == null);
                isFirst = false;
            }
        }
        if (accelerator != null) {
            accelerator.afterRound();
        }
        if (!isFirst) {
            equationSet.evaluate(time, lines);
        }
    }

    private void measureScalars(double worstOfFlow) {
        worst = worstOfFlow;
        for (ScalarIteration scalar : scalars) {
            scalar.scaledResidual.measure(0);
            residuals.put(scalar.equation.name(), scalar.scaledResidual.mean(0));
            if (!(scalar.scaledResidual.worst() <= worst) && (flowSettled || isActive(scalar) || worst <= tolerance)) {
                worst = scalar.scaledResidual.worst();
                worstNode = scalar.scaledResidual.worstNode();
            }
        }
    }

    private boolean isActive(ScalarIteration scalar) {
        return active.contains(scalar.equation);
    }

    public boolean isConverged() {
        return flowSettled && worst <= tolerance;
    }

    public boolean isFlowSettled() {
        return flowSettled;
    }

    /** The worst scaled residual, mean or maximum, of the equations being worked on. */
    public double worst() {
        return worst;
    }

    /** The same, counting also the scalars that wait for the flow. */
    public double worstOfAll() {
        return scalars.stream()
                .mapToDouble(scalar -> scalar.scaledResidual.worst())
                .reduce(worst, Math::max);
    }

    public NodeRef worstNode() {
        return worstNode == null ? new NodeRef(equationSet.equations.getFirst(), 0) : worstNode;
    }

    /** How many iterations may pass without progress before a steady run is given up. */
    public int stallLimit() {
        if (flow != null && !flowSettled) {
            return flow.stallLimit();
        }
        return equationSet.numerics.iteratesBySweeps() ? STALL_LIMIT_OF_SWEEPS : STALL_LIMIT;
    }

    /** Saves or restores the state of a steady iteration, apart from its linear solvers. */
    public void saveOrLoad(Archive archive) {
        flowSettled = archive.saveOrLoad("flow settled", flowSettled);
        worst = archive.saveOrLoad("worst", worst);
        for (String name : archive.saveOrLoad("residuals", List.copyOf(residuals.keySet()))) {
            residuals.put(name, archive.saveOrLoad("residual of " + name, residuals.getOrDefault(name, 0.0)));
        }
        if (flow != null) {
            flow.saveOrLoad(archive.within("flow"));
        }
        scalars.forEach(scalar -> scalar.saveOrLoad(archive.within("scalar " + scalar.equation.name())));
    }
}
