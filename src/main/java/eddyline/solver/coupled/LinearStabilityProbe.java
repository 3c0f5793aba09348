package eddyline.solver.coupled;

import eddyline.linear.Vectors;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.fv.Gmres;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import eddyline.solver.system.TransientFixes;
import eddyline.solver.system.Wakes;
import java.util.Arrays;
import java.util.Random;

/**
 * Tests whether a steady flow is linearly stable. Newton's method converges just as well to an unstable one, such as
 * the wake of a cylinder that really sheds vortices, and that must not be reported as the answer.
 *
 * <p>A small seeded disturbance is followed in time by the implicit midpoint rule, which neither damps nor excites it.
 */
public final class LinearStabilityProbe {
    /** The disturbance's size over the system's scales: small enough to be linear, and well above round-off. */
    private static final double AMPLITUDE = 1e-5;
    /**
     * The θ of the time steps. A little over a half, so that the shortest waves decay rather than alternate for ever.
     */
    private static final double WEIGHT = 0.53;

    /** Implicit Euler steps that smooth the random disturbance before its growth is measured. */
    private static final int SMOOTHING_STEPS = 3;
    /** The disturbance is followed for this many passages through the domain, within these bounds on the steps. */
    private static final double PASSAGES = 5;

    private static final int FEWEST_STEPS = 60;
    private static final int MOST_STEPS = 400;
    /** As a share of the step's result: a larger defect correction is solved for by GMRES instead. */
    private static final double LARGE_CORRECTION = 0.5;

    private static final double KRYLOV_TOLERANCE = 0.1;
    private static final int MOST_KRYLOV_ITERATIONS = 10;
    /** The step, as a share of the time to pass the smallest feature, at a speed of no less than so many times ν/L. */
    private static final double STEP_SHARE = 0.6;

    private static final double LEAST_SPEED = 20;
    /** The weight of each step in the running mean of the angle turned, which gives the period. */
    private static final double ANGLE_SMOOTHING = 0.1;
    /** The flow is stable once the disturbance has shrunk to this share of its first size. */
    private static final double DECAYED_SIZE = 0.02;
    /** It is unstable on this growth over the last third of all steps, or sooner on this growth overall. */
    private static final double FINAL_GROWTH = 1.3;

    private static final double EARLY_GROWTH = 1e5;
    /**
     * Growth is lasting if the last sixth of the steps has this share of that in the last third; steady growth has
     * half.
     */
    private static final double LASTING_SHARE = 0.25;
    /** The largest change that {@link #perturb} makes, over the system's scales. */
    private static final double PERTURBATION = 0.05;

    /** What became of the disturbance. */
    public enum Verdict {
        DECAYED,
        /** It neither died nor grew in the time allowed. */
        UNDECIDED,
        /** It grew without oscillating, so there may be another steady state in that direction. */
        GREW,
        OSCILLATED
    }

    private final EquationSet equationSet;
    private final Newton newton;
    private final CoupledSystem system;
    private final double[] base;
    private final double[] baseResidual;
    private final double[] disturbance;
    private final double[] middle;
    private final double[] residual;
    private final double[] correction;
    private final Gmres gmres;
    private final double step;
    private double growthRate;
    private double period;

    public LinearStabilityProbe(EquationSet equationSet, Newton newton) {
        this.equationSet = equationSet;
        this.newton = newton;
        system = newton.system;
        base = new double[system.size];
        baseResidual = new double[system.size];
        disturbance = new double[system.size];
        middle = new double[system.size];
        residual = new double[system.size];
        correction = new double[system.size];
        gmres = new Gmres(system.size, MOST_KRYLOV_ITERATIONS);
        double diffusion = LEAST_SPEED * equationSet.scales.viscosity / equationSet.scales.length;
        step = STEP_SHARE * Wakes.smallestFeature(equationSet) / Math.max(system.speed(), diffusion);
    }

    public static boolean isPossible(EquationSet equationSet, Newton newton) {
        return !newton.system.scalars.isEmpty()
                || newton.system.speed() * equationSet.scales.length
                        > Wakes.LEAST_REYNOLDS * equationSet.scales.viscosity;
    }

    /** Leaves the flow unchanged. */
    public Verdict probe() {
        system.rescale();
        system.save(base);
        system.residual(baseResidual);
        CoupledSolver matrix = newton.factoriseExactly(1 / (WEIGHT * step));
        seed();
        double longest = Math.max(
                equationSet.mesh.grid.x().length(), equationSet.mesh.grid.y().length());
        int steps = (int) Math.clamp(PASSAGES * longest / (system.speed() * step), FEWEST_STEPS, MOST_STEPS);
        double[] logSize = new double[steps + 1];
        double turning = 0;
        Verdict verdict = Verdict.UNDECIDED;
        for (int n = 1 - SMOOTHING_STEPS; n <= steps && verdict == Verdict.UNDECIDED; n++) {
            double turn = advance(matrix, n > 0 ? 1 / WEIGHT : 1);
            double size = normalise();
            turning += ANGLE_SMOOTHING * (turn - turning);
            if (n > 0) {
                logSize[n] = logSize[n - 1] + Math.log(size);
                verdict = judge(logSize, n, steps, turning);
            }
        }
        system.moveTo(base, 0, disturbance, 0);
        return verdict;
    }

    private Verdict judge(double[] logSize, int n, int steps, double turning) {
        if (!(logSize[n] > Math.log(DECAYED_SIZE))) {
            return Verdict.DECAYED;
        }
        // A disturbance may grow for a while as it is swept downstream, so only lasting growth counts.
        int from = 2 * n / 3;
        int late = 5 * n / 6;
        double growth = logSize[n] - logSize[from];
        boolean lasting = logSize[n] - logSize[late] > LASTING_SHARE * growth;
        if (lasting
                && (n == steps
                        ? growth > Math.log(FINAL_GROWTH)
                        : 3 * n > steps && logSize[n] > Math.log(EARLY_GROWTH))) {
            growthRate = growth / ((n - from) * step);
            period = Math.PI * step / Math.tan(0.5 * turning);
            // Several real modes with different growth rates also rotate the disturbance, but never by a full turn.
            return period > n * step ? Verdict.GREW : Verdict.OSCILLATED;
        }
        return Verdict.UNDECIDED;
    }

    private void seed() {
        Random random = new Random(1);
        for (int e = 0; e < system.equations.size(); e++) {
            double[] volume = system.equations.get(e).transport().volumes.volume;
            for (int node = 0; node < volume.length; node++) {
                disturbance[system.offset[e] + node] = volume[node] > 0 ? random.nextDouble() - 0.5 : 0;
            }
        }
        normalise();
    }

    /**
     * One step, as implicit Euler over WEIGHT · step and an extrapolation. Returns the angle that the disturbance
     * turns.
     */
    private double advance(CoupledSolver matrix, double continuation) {
        double weight = 1 / (WEIGHT * step);
        Arrays.fill(residual, 0);
        system.addInertia(residual, weight, disturbance);
        matrix.solve(residual, middle);
        if (!matrix.isExact()) {
            correct(matrix, weight);
        }
        int size = system.pressureOffset();
        for (int k = 0; k < size; k++) {
            middle[k] = disturbance[k] + continuation * (middle[k] - disturbance[k]);
        }
        double cosine = Vectors.dot(middle, disturbance, size)
                / Math.sqrt(Vectors.dot(middle, middle, size) * Vectors.dot(disturbance, disturbance, size));
        System.arraycopy(middle, 0, disturbance, 0, size);
        return Math.acos(Math.clamp(cosine, -1, 1));
    }

    /**
     * Defect correction of a step that was solved with an inexact Jacobian. Where that is far off, as under a
     * compressive limiter, a single correction overshoots, and the error would grow as if the flow were unstable.
     */
    private void correct(CoupledSolver matrix, double weight) {
        changeOfRate(middle, weight);
        system.addInertia(residual, weight, disturbance);
        matrix.solve(residual, correction);
        double size = system.rms(correction);
        if (size > LARGE_CORRECTION * system.rms(middle)) {
            double[] defect = correction.clone();
            double length = Math.sqrt(system.size);
            gmres.solve(
                    (direction, product) -> {
                        Vectors.scale(product, length, direction, system.size);
                        changeOfRate(product, weight);
                        Vectors.scale(residual, -1 / length, residual, system.size);
                        matrix.solve(residual, product);
                    },
                    defect,
                    correction,
                    KRYLOV_TOLERANCE);
        }
        Vectors.addScaled(middle, 1, correction, system.size);
    }

    /** Overwrites {@link #residual} with what a disturbance adds to the rates, less a multiple of its inertia. */
    private void changeOfRate(double[] change, double weight) {
        system.moveTo(base, AMPLITUDE, change, 0);
        system.residual(residual);
        for (int k = 0; k < residual.length; k++) {
            residual[k] = (residual[k] - baseResidual[k]) / AMPLITUDE;
        }
        system.addInertia(residual, -weight, change);
    }

    private double normalise() {
        double size = system.rms(disturbance);
        Vectors.scale(disturbance, 1 / size, disturbance, system.size);
        return size;
    }

    /** Perturbs the flow along the mode that grew, and has Newton's method follow it. */
    public void perturb() {
        system.moveTo(base, PERTURBATION / Vectors.largestMagnitude(disturbance, system.size), disturbance, 0);
        newton.followGrowth(growthRate);
    }

    public Problem describe(Verdict verdict) {
        return Problem.error(
                        ProblemCode.NO_STEADY_FLOW,
                        "time",
                        "This flow has no stable steady state: a small disturbance grows"
                                + (verdict == Verdict.OSCILLATED
                                        ? " and oscillates with a period of about " + MessageText.number(period)
                                                + (Wakes.hasWake(equationSet) ? ", as in vortex shedding" : "")
                                        : "")
                                + ". The fields shown solve the steady equations, but would not last.",
                        remedy(equationSet))
                .fixedBy(TransientFixes.asUnsteadyFlow(equationSet));
    }

    public static String remedy(EquationSet equationSet) {
        return "Run it as a transient, by adding time: {end: "
                + MessageText.number(TransientFixes.duration(equationSet)) + "}."
                + (Wakes.hasWake(equationSet)
                        ? " A symmetric wake sheds much sooner from a lopsided initial velocity."
                        : "");
    }
}
