package eddyline.solver.regime;

import static eddyline.solver.regime.PlaneVectors.ZERO;
import static eddyline.solver.regime.PlaneVectors.times;
import static eddyline.solver.regime.PlaneVectors.valueAt;

import eddyline.mesh.CellMesh;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import eddyline.solver.FlowRegime;
import eddyline.solver.FlowRegime.Kind;
import eddyline.solver.regime.ThroughFlowEstimate.MeanFlow;
import eddyline.solver.setup.CharacteristicScales;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The Reynolds numbers of a flow: one for each duct, jet, body and moving wall that it has. */
final class ReynoldsEstimate {
    /** A mean flow slower than this share of the swirl does not describe it, and the flow counts as stirred. */
    private static final double LEAST_MEAN_SHARE = 0.1;

    private final Case spec;
    private final Flow flow;
    private final CellMesh mesh;
    private final CharacteristicScales scales;
    private final WettedSurface surface;
    private final double viscosity;
    private final ThroughFlowEstimate throughFlow;
    private final DrivenFlowEstimate drivenFlow;

    ReynoldsEstimate(Case spec, CellMesh mesh, CharacteristicScales scales, double kinematicViscosity) {
        this.spec = spec;
        flow = Objects.requireNonNull(spec.flow());
        this.mesh = mesh;
        this.scales = scales;
        surface = new WettedSurface(spec, mesh, scales.length);
        viscosity = kinematicViscosity;
        throughFlow = new ThroughFlowEstimate(mesh, scales, surface, viscosity);
        drivenFlow = new DrivenFlowEstimate(spec, mesh, scales, surface, viscosity);
    }

    /** From the velocities that are given, and the laminar flow that a force or pressure drives along a straight duct. */
    List<FlowRegime> expected() {
        List<FlowRegime> found = new ArrayList<>();
        for (double time : scales.isDriven ? scales.times : new double[] {0}) {
            found.addAll(throughFlow.throughOpenings(piece ->
                    valueAt(scales, piece.condition().velocity(), piece.face().point(), time)));
        }
        drivenFlow.drivenDuct().ifPresent(found::add);
        drivenFlow.movingWall().ifPresent(found::add);
        if (spec.time() != null) {
            List<Point> start = scales.points.stream()
                    .map(point -> valueAt(scales, flow.velocity(), point, 0))
                    .toList();
            Point mean = times(start.stream().reduce(ZERO, PlaneVectors::plus), 1.0 / start.size());
            double swirl = start.stream()
                    .mapToDouble(one -> one.minus(mean).length())
                    .max()
                    .orElse(0);
            found.addAll(withoutOpenings(mean, swirl));
        }
        return found;
    }

    /** From a result. */
    List<FlowRegime> observed(Snapshot fields) {
        List<FlowRegime> found = new ArrayList<>(throughFlow.throughOpenings(piece -> {
            Point place = piece.face().point();
            Point velocity = new Point(fields.at("u", place), fields.at("v", place));
            return Double.isFinite(velocity.length()) ? velocity : ZERO;
        }));
        drivenFlow.movingWall().ifPresent(found::add);
        if (surface.openings.isEmpty()) {
            double[] u = fields.cellValues("u");
            double[] v = fields.cellValues("v");
            Point mean = new Point(meanOf(u), meanOf(v));
            double swirl = IntStream.range(0, u.length)
                    .filter(cell -> mesh.fluid.isOpen(cell) && !mesh.fluid.isBuried(cell))
                    .mapToDouble(cell -> Math.pow(u[cell] - mean.x(), 2) + Math.pow(v[cell] - mean.y(), 2))
                    .max()
                    .orElse(0);
            found.addAll(withoutOpenings(mean, Math.sqrt(swirl)));
        }
        return found;
    }

    private double meanOf(double[] byCell) {
        return IntStream.range(0, byCell.length)
                        .filter(cell -> Double.isFinite(byCell[cell]))
                        .mapToDouble(cell -> byCell[cell] * surface.fluidVolumeIn(cell))
                        .sum()
                / surface.fluidVolume;
    }

    /** Takes the mean velocity, and the greatest departure from it. */
    private List<FlowRegime> withoutOpenings(Point mean, double swirl) {
        List<FlowRegime> found = new ArrayList<>();
        if (!surface.openings.isEmpty()) {
            return found;
        }
        MeanFlow stream = new MeanFlow(drivenFlow.periodicPart(mean), Double.POSITIVE_INFINITY);
        if (stream.speed() > 0) {
            found.addAll(throughFlow.bodiesIn(stream));
            drivenFlow.duct(stream.along(), stream.speed()).ifPresent(found::add);
        }
        boolean isExplained = stream.speed() > LEAST_MEAN_SHARE * swirl && !found.isEmpty();
        if (!isExplained && flow.buoyancy() == null && drivenFlow.movingWall().isEmpty()) {
            found.add(FlowRegime.reynolds(Kind.STIRRED, swirl, scales.length, viscosity));
        }
        return found;
    }
}
