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
 * Finds out whether a steady flow would survive a disturbance. Newton's method converges just as well to one that
 * would not, such as the wake of a cylinder that really sheds vortices, and that must not pass for the answer.
 *
 * <p>A small seeded disturbance is followed in time by the implicit midpoint rule, which neither damps nor excites it.
 */
public final class LinearStabilityProbe {
    private static final double AMPLITUDE = 1e-5;
    /** A little over a half, so that the shortest waves die rather than flip for ever. */
    private static final double WEIGHT = 0.53;

    private static final int SMOOTHING_STEPS = 3;
    private static final int FEWEST_STEPS = 60;
    private static final int MOST_STEPS = 400;
    /** As a share of the step's result: a correction beyond this is itself solved for, by GMRES. */
    private static final double LARGE_CORRECTION = 0.5;

    private static final double KRYLOV_TOLERANCE = 0.1;
    private static final int MOST_KRYLOV_ITERATIONS = 10;

    /** What became of the disturbance. */
    public enum Verdict {
        DIED,
        /** It neither died nor grew in the time allowed. */
        LINGERED,
        /** It grew in a fixed shape, so another steady state may lie that way. */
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
        double diffusion = 20 * equationSet.scales.viscosity / equationSet.scales.length;
        step = 0.6 * Wakes.smallestFeature(equationSet) / Math.max(system.speed(), diffusion);
    }

    public static boolean isPossible(EquationSet equationSet, Newton newton) {
        return !newton.system.scalars.isEmpty()
                || newton.system.speed() * equationSet.scales.length
                        > Wakes.LEAST_REYNOLDS * equationSet.scales.viscosity;
    }

    /** Leaves the flow as it found it. */
    public Verdict probe() {
        system.rescale();
        system.save(base);
        system.residual(baseResidual);
        CoupledSolver matrix = newton.factoriseExactly(1 / (WEIGHT * step));
        seed();
        double longest = Math.max(
                equationSet.mesh.grid.x().length(), equationSet.mesh.grid.y().length());
        int steps = (int) Math.clamp(5 * longest / (system.speed() * step), FEWEST_STEPS, MOST_STEPS);
        double[] logSize = new double[steps + 1];
        double turning = 0;
        Verdict verdict = Verdict.LINGERED;
        for (int n = 1 - SMOOTHING_STEPS; n <= steps && verdict == Verdict.LINGERED; n++) {
            double turn = advance(matrix, n > 0 ? 1 / WEIGHT : 1);
            double size = normalise();
            turning += 0.1 * (turn - turning);
            if (n > 0) {
                logSize[n] = logSize[n - 1] + Math.log(size);
                verdict = judge(logSize, n, steps, turning);
            }
        }
        system.moveTo(base, 0, disturbance, 0);
        return verdict;
    }

    private Verdict judge(double[] logSize, int n, int steps, double turning) {
        if (!(logSize[n] > Math.log(0.02))) {
            return Verdict.DIED;
        }
        // A disturbance may grow for a while as it is swept downstream, so only lasting growth counts.
        int from = 2 * n / 3;
        int late = 5 * n / 6;
        double growth = logSize[n] - logSize[from];
        boolean lasting = logSize[n] - logSize[late] > 0.25 * growth;
        if (lasting && (n == steps ? growth > Math.log(1.3) : 3 * n > steps && logSize[n] > Math.log(1e5))) {
            growthRate = growth / ((n - from) * step);
            period = Math.PI * step / Math.tan(0.5 * turning);
            // Several shapes that grow at different rates also turn the disturbance, but never right round.
            return period > n * step ? Verdict.GREW : Verdict.OSCILLATED;
        }
        return Verdict.LINGERED;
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

    /** Takes an implicit Euler step of WEIGHT · step and continues it; returns the angle turned through. */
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
     * Brings the step that the matrix gave nearer to the true one. Where the matrix is far off, as under a compressive
     * limiter, one correction overshoots, and that error would grow from step to step as if the flow were unstable.
     */
    private void correct(CoupledSolver matrix, double weight) {
        changeOfRate(middle, weight);
        system.addInertia(residual, weight, disturbance);
        matrix.solve(residual, correction);
        double size = system.length(correction);
        if (size > LARGE_CORRECTION * system.length(middle)) {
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
        double size = system.length(disturbance);
        Vectors.scale(disturbance, 1 / size, disturbance, system.size);
        return size;
    }

    /** Pushes the flow along the disturbance that grew, and has Newton's method follow it. */
    public void kick() {
        system.moveTo(base, 0.05 / Vectors.largestMagnitude(disturbance, system.size), disturbance, 0);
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
