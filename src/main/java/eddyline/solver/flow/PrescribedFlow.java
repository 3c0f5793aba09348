package eddyline.solver.flow;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.CaseException;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.VectorFormula;
import eddyline.result.field.Field;
import eddyline.result.field.FieldSet;
import eddyline.result.field.Fields;
import eddyline.result.field.SideSlope;
import eddyline.scheme.Quadrature;
import eddyline.solver.setup.FaceFlow;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.RunReport;
import java.util.stream.IntStream;

/** A velocity given by formulas. It crosses the sides as they say, and stops at shapes. */
public final class PrescribedFlow implements VelocityModel {
    /** A cell's net outflow, over the largest face flow, above which it is more than the error of quadrature. */
    private static final double NOTABLE_DIVERGENCE = 1e-6;

    /** The same beside a shape, where the polygon that stands for its outline lets some flow cross. */
    private static final double NOTABLE_DIVERGENCE_AT_SHAPE = 1e-2;

    private static final String KEY = "flow.velocity";

    private final CellMesh mesh;
    private final VectorFormula velocity;
    private final FaceFlow faceFlow;
    private final double[] flux;
    private double time = Double.NaN;

    /** The boundaries of a mesh file are all sides, for which {@code crossesAll} is true. */
    public PrescribedFlow(CellMesh mesh, VectorFormula velocity, boolean crossesAll) {
        this.mesh = mesh;
        this.velocity = velocity;
        ControlVolumes cells = mesh.cells;
        faceFlow = new FaceFlow(
                mesh,
                0,
                f -> f < cells.interiorFaces
                                || cells.boundary.get(f - cells.interiorFaces).isOnSide()
                                || crossesAll
                        ? velocity
                        : VectorFormula.ZERO,
                Quadrature.GAUSS);
        flux = new double[cells.faces];
    }

    @Override
    public void evaluate(double now) {
        if (Double.isNaN(time) || (now != time && !isFrozen())) {
            faceFlow.evaluate(now, flux);
            for (int f = 0; f < flux.length; f++) {
                if (!Double.isFinite(flux[f])) {
                    Point point = mesh.flowMidpoint(f);
                    throw new CaseException(Problem.error(
                                    ProblemCode.NOT_FINITE,
                                    KEY,
                                    "The velocity is " + MessageText.number(flux[f]) + " at " + place(point) + ".",
                                    "Write its formulas so that they stay finite.")
                            .at(point));
                }
            }
        }
        time = now;
    }

    /** Warns if the flow as last evaluated makes or destroys fluid anywhere. */
    @Override
    public void check(RunReport report) {
        ControlVolumes cells = mesh.cells;
        double[] net = new double[cells.nodes()];
        double largest = 0;
        for (int f = 0; f < flux.length; f++) {
            net[cells.owner[f]] += flux[f];
            net[cells.neighbour[f]] -= flux[f];
            largest = Math.max(largest, Math.abs(flux[f]));
        }
        int worst = 0;
        for (int cell = 0; cell < cells.size; cell++) {
            worst = Math.abs(net[cell]) > Math.abs(net[worst]) ? cell : worst;
        }
        boolean atShape = isBesideShape(worst);
        if (Math.abs(net[worst]) > (atShape ? NOTABLE_DIVERGENCE_AT_SHAPE : NOTABLE_DIVERGENCE) * largest) {
            report.warn(
                    KEY,
                    Problem.warning(
                                    ProblemCode.VELOCITY_NOT_SOLENOIDAL,
                                    KEY,
                                    "The prescribed velocity has divergence near " + place(cells.point(worst))
                                            + (atShape ? ", where it runs into a shape" : "")
                                            + ", so it will pile scalars up or thin them out.",
                                    "Unless that is meant, give a velocity with ∂u/∂x + ∂v/∂y = 0"
                                            + (atShape
                                                    ? " that follows the shape, or let navier-stokes find it."
                                                    : "."))
                            .at(cells.point(worst)));
        }
    }

    private boolean isBesideShape(int cell) {
        ControlVolumes cells = mesh.cells;
        return IntStream.range(0, cells.faces)
                .filter(f -> cells.owner[f] == cell || cells.neighbour[f] == cell)
                .anyMatch(f -> f < cells.interiorFaces
                        ? mesh.flowArea[f] < cells.area[f]
                        : !cells.boundary.get(f - cells.interiorFaces).isOnSide());
    }

    private String place(Point point) {
        return MessageText.place(point, mesh.grid.isOneDimensional());
    }

    @Override
    public double[] volumeFlux() {
        return flux;
    }

    @Override
    public boolean isFrozen() {
        return !faceFlow.varies();
    }

    @Override
    public void addFields(FieldSet fields) {
        for (Direction direction : mesh.grid.directions()) {
            fields.add(direction.velocityName(), () -> component(direction));
        }
        fields.deriveFromVelocity();
    }

    private Field component(Direction direction) {
        ControlVolumes cells = mesh.cells;
        double[] value = new double[cells.nodes()];
        velocity.along(direction)
                .evaluator()
                .bind("x", cells.x())
                .bind("y", cells.y())
                .bind("t", time)
                .evaluate(0, value.length, value);
        return Fields.ofCells(mesh, cells, value, mesh.fluid, null);
    }

    @Override
    public SideSlope sideSlope() {
        return SideSlope.PARABOLA;
    }
}
