package eddyline.solver.flow.staggered;

import eddyline.result.Status;
import eddyline.solver.Simulation;
import eddyline.solver.SimulationDriver;

/**
 * How a flow's greatest speed went over some steps, at any node, those hidden in shapes too. A shape that appears
 * speeds the flow round it at once, by as much as its outline demands. From there the speed can only change gradually.
 *
 * @param first the greatest speed before the first step, or the flow's usual speed if that is more
 * @param jump the most by which one step raised the record, as a factor
 * @param peak the greatest speed, as a multiple of the first
 */
public record SpeedHistory(double first, double jump, double peak) {
    /** A true jet, from the gap between an inlet and a shape two cells from it, gains 21% in its first step. */
    private static final double MOST_JUMP = 1.25;

    private static final double MOST_PEAK = 2;

    public static SpeedHistory of(Simulation run, int steps, double usualSpeed) {
        double first = Math.max(usualSpeed, greatestSpeed(run));
        double record = first;
        double jump = 1;
        for (int step = 0; step < steps && run.status() == Status.RUNNING; step++) {
            run.step();
            double speed = greatestSpeed(run);
            jump = Math.max(jump, speed / record);
            record = Math.max(record, speed);
        }
        return new SpeedHistory(first, jump, record / first);
    }

    static double greatestSpeed(Simulation run) {
        return ((SimulationDriver) run).equationSet.flow.largestSpeed();
    }

    /** What the boundaries and forces can bring about, or what they have, if that is more. */
    public static double usualSpeed(Simulation run) {
        return Math.max(((SimulationDriver) run).equationSet.scales.speed, greatestSpeed(run));
    }

    public boolean hasSpike() {
        return !(jump <= MOST_JUMP && peak <= MOST_PEAK);
    }
}
