package eddyline.solver.monitor;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Archive;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Warns of a run that ends while a wake is only beginning to shed. A symmetric wake's oscillation grows from round-off,
 * long before its drag shows it, so the cross-stream velocity near each body is sampled for growing oscillations.
 */
public final class WakeMonitor {
    /** Only this many bodies are probed, those with the most faces, to bound the cost. */
    private static final int MOST_BODIES = 4;

    /** No wake sheds below this Reynolds number, by the body's breadth. */
    private static final double LEAST_REYNOLDS = 25;

    /** How far a probe is from its body, in breadths of the body. */
    private static final double DISTANCE = 1.5;

    /** The sampling interval, in times that the flow takes to pass the body's breadth. Shedding's period is 3 to 10. */
    private static final double INTERVAL = 0.3;

    private static final int SAMPLES = 128;

    /** A swing runs from one extreme to the next. A shorter one is noise, which turns at almost every sample. */
    private static final int FEWEST_SAMPLES_IN_SWING = 3;

    /** The last so many swings must each grow by this factor, and be within this share of their mean length. */
    private static final int SWINGS = 4;

    private static final double LEAST_GROWTH_IN_SWING = 1.05;
    private static final double MOST_IRREGULARITY = 0.2;

    /**
     * As shares of the flow's speed: the range that round-off explains, and that of a wake which already sheds fully.
     */
    private static final double ROUND_OFF = 2e-14;

    private static final double FULL_SWING = 0.7;

    private final EquationSet equationSet;
    private final List<Probe> probes = new ArrayList<>();

    private static final class Probe {
        final NodeRef nodeRef;
        final double interval;

        /** The latest last, and NaN before the first. */
        final double[] samples = new double[SAMPLES];

        double nextTime;

        Probe(NodeRef nodeRef, double interval) {
            this.nodeRef = nodeRef;
            this.interval = interval;
            Arrays.fill(samples, Double.NaN);
        }
    }

    public WakeMonitor(EquationSet equationSet) {
        this.equationSet = equationSet;
        IncompressibleFlow flow = equationSet.flow;
        if (flow == null || equationSet.mesh.grid.isAxisymmetric()) {
            return;
        }
        flow.components().getFirst().transport().volumes.boundary.stream()
                .filter(face -> !face.isOnSide())
                .collect(Collectors.groupingBy(BoundaryFace::shape, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(faces -> -faces.size()))
                .limit(MOST_BODIES)
                .forEach(faces -> {
                    for (Direction stream : Direction.values()) {
                        addProbes(
                                faces,
                                stream,
                                flow.components().get(stream.other().index()));
                    }
                });
    }

    /**
     * Adds a probe on each side of a body, as the flow may come from either, and the oscillation shows upstream too.
     */
    private void addProbes(List<BoundaryFace> faces, Direction stream, TransportEquation sideways) {
        DoubleSummaryStatistics along = extent(faces, stream);
        DoubleSummaryStatistics across = extent(faces, stream.other());
        double breadth = across.getMax() - across.getMin();
        double speed = equationSet.scales.speed;
        if (breadth * speed > LEAST_REYNOLDS * equationSet.scales.viscosity) {
            for (double place :
                    new double[] {along.getMin() - DISTANCE * breadth, along.getMax() + DISTANCE * breadth}) {
                NodeRef nodeRef = nearest(sideways, stream.point(place, across.getMin() + 0.5 * breadth));
                probes.add(new Probe(nodeRef, INTERVAL * breadth / speed));
            }
        }
    }

    private static DoubleSummaryStatistics extent(List<BoundaryFace> faces, Direction direction) {
        return faces.stream().mapToDouble(face -> direction.of(face.point())).summaryStatistics();
    }

    private static NodeRef nearest(TransportEquation equation, Point point) {
        ControlVolumes volumes = equation.transport().volumes;
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < volumes.size; node++) {
            Point place = volumes.point(node);
            double distance = Math.abs(place.x() - point.x()) + Math.abs(place.y() - point.y());
            if (distance < least && volumes.volume[node] > 0) {
                least = distance;
                nearest = node;
            }
        }
        return new NodeRef(equation, nearest);
    }

    /** Call it after each step. */
    public void sample(double time) {
        for (Probe probe : probes) {
            if (time >= probe.nextTime) {
                System.arraycopy(probe.samples, 1, probe.samples, 0, SAMPLES - 1);
                probe.samples[SAMPLES - 1] = probe.nodeRef.equation().transport().value[probe.nodeRef.node()];
                probe.nextTime = (Math.floor(time / probe.interval) + 1) * probe.interval;
            }
        }
    }

    /** Call it when the run has ended. */
    public void warnIfStillGrowing() {
        if (probes.stream().anyMatch(probe -> lateRange(probe) > FULL_SWING * equationSet.scales.speed)) {
            return;
        }
        probes.stream()
                .filter(probe -> lateRange(probe) > ROUND_OFF * equationSet.scales.speed && swingsGrow(probe.samples))
                .findFirst()
                .ifPresent(probe -> equationSet.report.warn(Problem.warning(
                                ProblemCode.WAKE_STILL_GROWING,
                                "time.end",
                                "The flow near " + equationSet.place(probe.nodeRef)
                                        + " swings from side to side, and the swings are still growing: the wake has"
                                        + " not begun to shed in full. Drag, lift and heat transfer will change, even"
                                        + " if they look settled.",
                                "Run for longer, or set the shedding off sooner with a lopsided initial velocity.")
                        .at(probe.nodeRef.point())));
    }

    /** The range of the samples over about the last period. */
    private static double lateRange(Probe probe) {
        DoubleSummaryStatistics late = Arrays.stream(probe.samples, SAMPLES - SAMPLES / 4, SAMPLES)
                .filter(Double::isFinite)
                .summaryStatistics();
        return late.getMax() - late.getMin();
    }

    /** Whether the last swings, from one turn to the next, are slow, regular and each larger than the one before. */
    private static boolean swingsGrow(double[] samples) {
        List<Integer> turns = new ArrayList<>();
        for (int k = samples.length - 2; k > 0 && turns.size() <= SWINGS; k--) {
            if ((samples[k] - samples[k - 1]) * (samples[k + 1] - samples[k]) < 0) {
                turns.add(k);
            }
        }
        if (turns.size() <= SWINGS || samples.length - turns.getFirst() > turns.getFirst() - turns.get(2)) {
            return false;
        }
        double usual = (double) (turns.getFirst() - turns.getLast()) / SWINGS;
        double later = Double.POSITIVE_INFINITY;
        for (int swing = 0; swing < SWINGS; swing++) {
            int end = turns.get(swing);
            int start = turns.get(swing + 1);
            double size = Math.abs(samples[end] - samples[start]);
            if (end - start < FEWEST_SAMPLES_IN_SWING
                    || Math.abs(end - start - usual) > 1 + MOST_IRREGULARITY * usual
                    || LEAST_GROWTH_IN_SWING * size > later) {
                return false;
            }
            later = size;
        }
        return true;
    }

    public void saveOrLoad(Archive archive) {
        for (int p = 0; p < probes.size(); p++) {
            Probe probe = probes.get(p);
            archive.saveOrLoad("samples " + p, probe.samples);
            probe.nextTime = archive.saveOrLoad("next time " + p, probe.nextTime);
        }
    }
}
