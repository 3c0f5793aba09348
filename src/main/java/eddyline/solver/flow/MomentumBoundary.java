package eddyline.solver.flow;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Boundary.FlowCondition;
import eddyline.model.CaseException;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.fv.BoundaryClosure;
import eddyline.solver.fv.Transport;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.PiecewiseFormula;
import eddyline.solver.setup.RunReport;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The velocity that walls and inlets hold on the boundary faces of one component's control volumes. */
public final class MomentumBoundary {
    /** A wall's velocity may seem to cross it by this share only because a circle is drawn as a polygon. */
    private static final double FACETING = 0.02;
    /** No mesh is so coarse as to explain this share, which is about 12°. */
    private static final double NOTABLE_CROSSING = 0.2;

    private final Direction direction;
    private final ControlVolumes volumes;
    private final BoundaryMap map;
    private final RunReport report;
    private final List<FlowCondition> conditions;
    private final PiecewiseFormula uFormula;
    private final PiecewiseFormula vFormula;
    private final double[] u;
    private final double[] v;
    private final boolean varies;
    private final boolean isStaggered;

    public MomentumBoundary(
            Direction direction, ControlVolumes volumes, BoundaryMap map, RunReport report, boolean isStaggered) {
        this.isStaggered = isStaggered;
        this.direction = direction;
        this.volumes = volumes;
        this.map = map;
        this.report = report;
        conditions = volumes.boundary.stream().map(map::flow).toList();
        int count = conditions.size();
        List<Point> nodes = IntStream.range(volumes.size, volumes.nodes())
                .mapToObj(volumes::point)
                .toList();
        Map<String, double[]> feet = PiecewiseFormula.columns(nodes);
        uFormula = new PiecewiseFormula(count, b -> conditions.get(b).velocity().x(), feet);
        vFormula = new PiecewiseFormula(count, b -> conditions.get(b).velocity().y(), feet);
        u = new double[count];
        v = new double[count];
        varies = uFormula.varies() || vFormula.varies();
    }

    public boolean varies() {
        return varies;
    }

    public Boundary.Type type(int b) {
        return conditions.get(b).type();
    }

    /** On a staggered grid, a side that the component crosses has a face here only where it is open. */
    boolean isDirichlet(int b) {
        BoundaryFace face = volumes.boundary.get(b);
        boolean isOpenEnd = isStaggered && face.isOnSide() && face.normal(direction) != 0;
        return !isOpenEnd && (type(b) == Boundary.Type.WALL || type(b) == Boundary.Type.INLET);
    }

    void evaluate(double time) {
        uFormula.evaluate(time, u);
        vFormula.evaluate(time, v);
    }

    /** Writes the conditions at a time, given the viscosity at each face. */
    public void close(double time, BoundaryClosure closure, double[] viscosity) {
        evaluate(time);
        for (int b = 0; b < u.length; b++) {
            if (isDirichlet(b)) {
                closure.setDirichlet(b, velocity(b), viscosity[b]);
            } else {
                closure.inflowCarriesNothing[b] = type(b) == Boundary.Type.OUTLET;
            }
        }
    }

    /**
     * After {@link #close}: has the shear on each wall follow a law.
     *
     * @param firstCell by node, the cell that it is in, or one of the two that it lies between
     * @param secondCell by node, the same cell or the other; the number of cells stands for none
     */
    public void applyWallTreatment(
            WallTreatment treatment,
            Transport transport,
            FlowState state,
            IntUnaryOperator firstCell,
            IntUnaryOperator secondCell) {
        double[] crosswise = state.velocity(direction.other());
        for (int b = 0; b < u.length; b++) {
            int f = volumes.interiorFaces + b;
            int node = volumes.owner[f];
            int cell = firstCell.applyAsInt(node);
            if (isDirichlet(b) && type(b) == Boundary.Type.WALL && cell < state.cells() && volumes.distance[f] > 0) {
                int second = secondCell.applyAsInt(node);
                double other = 0.5 * (crosswise[cell] + crosswise[second < state.cells() ? second : cell]);
                double slipX = direction.select(transport.value[node], other) - u[b];
                double slipY = direction.select(other, transport.value[node]) - v[b];
                BoundaryFace face = volumes.boundary.get(b);
                double speed = Math.abs(slipY * face.normalX() - slipX * face.normalY());
                transport.closure.setWallLaw(b, treatment.shearPerSpeed(cell, volumes.distance[f], speed));
            }
        }
    }

    /** As last evaluated, without any part that would cross a wall. */
    double velocity(int b) {
        BoundaryFace face = volumes.boundary.get(b);
        double own = direction.select(u[b], v[b]);
        if (!Double.isFinite(own)) {
            throw new CaseException(Problem.error(
                            ProblemCode.NOT_FINITE,
                            map.flowKey(face),
                            "The velocity on " + map.describe(face) + " is " + MessageText.number(own) + " at "
                                    + MessageText.place(face.point(), false) + ".",
                            "Write its formula so that it stays finite.")
                    .at(face.point()));
        }
        double through = u[b] * face.normalX() + v[b] * face.normalY();
        if (type(b) != Boundary.Type.WALL || through * through <= FACETING * FACETING * (u[b] * u[b] + v[b] * v[b])) {
            return own;
        }
        if (through * through > NOTABLE_CROSSING * NOTABLE_CROSSING * (u[b] * u[b] + v[b] * v[b])
                && !report.hasWarned(map.flowKey(face))) {
            report.warn(
                    map.flowKey(face),
                    Problem.warning(
                                    ProblemCode.VELOCITY_THROUGH_WALL,
                                    map.flowKey(face),
                                    "The velocity of the wall " + map.describe(face) + " points through it near "
                                            + MessageText.place(face.point(), false)
                                            + "; a wall can only slide, so that part is ignored.",
                                    "To let fluid through, give it type: inlet.")
                            .at(face.point()));
        }
        return own - through * face.normal(direction);
    }
}
