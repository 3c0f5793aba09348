package eddyline.solver;

import eddyline.model.Algorithm;

/**
 * SIMPLE (Patankar and Spalding, 1972), SIMPLEC (Van Doormaal and Raithby, 1984) and false time stepping. All solve
 * momentum with the old pressure and then correct both; they differ in how momentum is held back, and in how the
 * correction is taken to move a node: alone, or together with its neighbours.
 */
final class Simple extends SegregatedFlow {
    private static final double MOMENTUM_TOLERANCE = 0.1;
    private static final double PRESSURE_TOLERANCE = 0.05;

    private final boolean movesAlone;
    private final boolean usesFalseTime;
    private final double relaxation;
    private final Scales scales;

    Simple(NavierStokes motion, Physics physics) {
        super(motion, physics);
        scales = physics.scales;
        movesAlone = plan.algorithm == Algorithm.SIMPLE;
        usesFalseTime = plan.algorithm == Algorithm.PSEUDO_TRANSIENT;
        double steady = movesAlone ? 0.7 : usesFalseTime ? 1 : 0.9;
        relaxation = plan.relaxation("u", plan.isSteady ? steady : 1);
        physics.journal.chose("numerics.relax.u", relaxation);
        if (plan.isSteady || !movesAlone) {
            physics.journal.chose("numerics.relax.p", plan.relaxation("p", movesAlone ? consistentPressureShare() : 1));
        }
    }

    @Override
    public void iterate(double time) {
        double falseTimeWeight = falseTimeWeight();
        for (ImplicitUpdate component : momentum) {
            component.assemble(relaxation, falseTimeWeight);
            component.solve(plan.solverTolerance(MOMENTUM_TOLERANCE));
            component.apply(1);
        }
        flow.updateOtherStates(relaxation, falseTimeWeight);
        pressure.assemble(movesAlone ? this::mobilityAlone : this::mobilityWithNeighbours);
        pressure.correct(plan.solverTolerance(PRESSURE_TOLERANCE));
        pressure.addToPressure(plan.relaxation("p", movesAlone ? consistentPressureShare() : 1));
        if (usesFalseTime) {
            addViscousPressure();
        }
        motion.velocityChanged();
    }

    private double mobilityAlone(int component, int node) {
        return 1 / matrixOf(component).diagonal(node);
    }

    /** Without relaxation a steady row sums to zero, so the sum has a floor. */
    private double mobilityWithNeighbours(int component, int node) {
        FaceMatrix matrix = matrixOf(component);
        return 1 / Math.max(matrix.rowSum(node), 1e-3 * matrix.diagonal(node));
    }

    /** SIMPLE overestimates a smooth correction by the diagonal over the row sum: 1/(1 − α) when steady. */
    private double consistentPressureShare() {
        if (plan.isSteady) {
            return Math.max(0.05, 1 - relaxation);
        }
        double sum = 0;
        double count = 0;
        for (int component = 0; component < momentum.size(); component++) {
            double[] volume = flow.components().get(component).transport().volumes.volume;
            for (int node = 0; node < volume.length; node++) {
                if (volume[node] > 0) {
                    sum += matrixOf(component).diagonal(node) * mobilityWithNeighbours(component, node);
                    count++;
                }
            }
        }
        return count / sum;
    }

    /** A tenth of the time that the flow takes to cross the domain; a still, inviscid start needs one too. */
    private double falseTimeWeight() {
        double crossing = Math.max(scales.speed, flow.largestSpeed()) / scales.length;
        if (usesFalseTime) {
            return 10 * crossing + 100 * scales.viscosity / (scales.length * scales.length);
        }
        return plan.isSteady ? 0.1 * crossing : 0;
    }

    /** Over a long false step, viscosity and not inertia resists a short wave of pressure (Cahouet and Chabard). */
    private void addViscousPressure() {
        for (int cell = 0; cell < flow.mesh.cells.size; cell++) {
            flow.pressure[cell] += flow.fluid.viscosityIn(cell) * pressure.inflow[cell] / flow.mesh.fullVolume(cell);
        }
    }

    @Override
    public void finishStep() {
        pressure.correct(plan.solverTolerance(1e-7));
        motion.velocityChanged();
    }
}
