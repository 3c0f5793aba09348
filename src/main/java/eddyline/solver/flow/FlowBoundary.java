package eddyline.solver.flow;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Boundary.FlowCondition;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.VectorFormula;
import eddyline.scheme.Quadrature;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.FaceFlow;
import eddyline.solver.setup.Fixes;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.PiecewiseFormula;
import eddyline.solver.setup.RunReport;
import eddyline.solver.setup.UnanchoredRegions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the boundaries of the cell mesh impose on mass: a given flow, or a given pressure. Arrays are by face. */
public final class FlowBoundary {
    /**
     * A smaller relative imbalance of a closed region's inlets is put down to quadrature, and removed without a
     * warning.
     */
    private static final double SILENT_ADJUSTMENT = 1e-4;

    /** A region whose inlets carry less than this share of the largest face flow has only round-off to balance. */
    private static final double NEGLIGIBLE_FLOW = 1e-12;

    /** Inlets into a closed region that miss balance by more than this share are a mistake, not quadrature. */
    private static final double MOST_ADJUSTMENT = 0.01;

    public final BoundaryMap map;
    /** The volume flow out through each inlet. */
    public final double[] outflow;
    /** On the open faces, with its hydrostatic part, above {@link #level}. */
    public final double[] pressure;
    /** Taken off all pressures while solving, so that an absolute pressure costs no digits. */
    public final double level;
    /** The connected regions of fluid that have no open face, and so no given pressure. */
    public final UnanchoredRegions closedRegions;

    private final Case spec;
    private final CellMesh mesh;
    private final List<FlowCondition> conditions;
    private final FaceFlow inlets;
    private final PiecewiseFormula pressures;
    private final double[] givenPressure;
    private final boolean varies;
    private final boolean isSealed;
    private final boolean hasWallsThatSpeedUp;
    private final RunReport report;
    private final double[] net;
    private final double[] gross;
    private @Nullable HydrostaticPressure hydrostatic;
    private double time = Double.NaN;
    private long version;

    public FlowBoundary(CellMesh mesh, Case theCase, RunReport report) {
        spec = theCase;
        this.mesh = mesh;
        map = new BoundaryMap(theCase);
        this.report = report;
        ControlVolumes cells = mesh.cells;
        conditions = cells.boundary.stream().map(map::flow).toList();
        int count = conditions.size();
        outflow = new double[count];
        pressure = new double[count];
        givenPressure = new double[count];
        inlets = new FaceFlow(
                mesh,
                cells.interiorFaces,
                b -> type(b) == Boundary.Type.INLET ? conditions.get(b).velocity() : VectorFormula.ZERO,
                Objects.requireNonNullElse(theCase.numerics().quadrature(), Quadrature.GAUSS));
        pressures = new PiecewiseFormula(
                count,
                b -> (isOpen(b) ? conditions.get(b) : FlowCondition.STILL_WALL).pressure(),
                PiecewiseFormula.columns(
                        cells.boundary.stream().map(BoundaryFace::point).toList()));
        varies = inlets.varies() || pressures.varies();
        isSealed = conditions.stream().noneMatch(given -> given.type().isOpen() || given.type() == Boundary.Type.INLET);
        hasWallsThatSpeedUp = theCase.time() != null
                && conditions.stream().anyMatch(given -> CharacteristicScales.usesTime(given.velocity()));
        pressures.evaluate(0, pressure);
        BitSet opened = new BitSet();
        double highest = Double.NEGATIVE_INFINITY;
        for (int b = 0; b < count; b++) {
            if (isOpen(b)) {
                opened.set(owner(b));
                highest = Math.max(highest, pressure[b]);
            }
        }
        level = opened.isEmpty() ? 0 : highest;
        closedRegions = new UnanchoredRegions(cells.size, mesh::forEachFlowLink, mesh.fluid::isOpen, opened::get);
        net = new double[closedRegions.count];
        gross = new double[closedRegions.count];
    }

    public Boundary.Type type(int b) {
        return conditions.get(b).type();
    }

    public boolean isOpen(int b) {
        return type(b).isOpen() && mesh.flowArea[mesh.cells.interiorFaces + b] > 0;
    }

    /** A formula of place and time, at the time last updated. */
    public double valueOf(Formula formula, Point place) {
        return formula.at(place.x(), place.y(), time);
    }

    public boolean hasWallsThatSpeedUp() {
        return hasWallsThatSpeedUp;
    }

    /** How fast a boundary's own velocity is changing. */
    public double acceleration(BoundaryFace face, Direction direction) {
        double rate = hasWallsThatSpeedUp
                ? valueOf(map.flow(face).velocity().along(direction).derivative("t"), face.point())
                : 0;
        return Double.isFinite(rate) ? rate : 0;
    }

    /** Changes whenever the flows and pressures do. */
    public long version() {
        return version;
    }

    /** Whether no fluid crosses any boundary. */
    public boolean isSealed() {
        return isSealed;
    }

    public int owner(int b) {
        return mesh.cells.owner[mesh.cells.interiorFaces + b];
    }

    public void update(double now) {
        if (!Double.isNaN(time) && (now == time || !varies)) {
            return;
        }
        time = now;
        version++;
        inlets.evaluate(time, outflow);
        pressures.evaluate(time, givenPressure);
        for (int b = 0; b < pressure.length; b++) {
            if (!Double.isFinite(outflow[b] + givenPressure[b])) {
                throw new CaseException(error(
                        ProblemCode.NOT_FINITE,
                        b,
                        "The " + (isOpen(b) ? "pressure" : "velocity") + " on " + describe(b) + " is not finite"
                                + when() + ".",
                        "Write its formula so that it stays finite."));
            }
            givenPressure[b] = isOpen(b) ? givenPressure[b] - level : 0;
        }
        sumPressure();
        balanceClosedRegions();
    }

    /** Called once, when the fluid is known. */
    void attach(Fluid fluid) {
        if (fluid.hasForce() && IntStream.range(0, pressure.length).anyMatch(this::isOpen)) {
            hydrostatic = new HydrostaticPressure(mesh, spec, fluid, this);
        }
    }

    /** Whether the pressure on some open face follows a body force. */
    public boolean isHydrostatic() {
        return hydrostatic != null;
    }

    /** Adds to the pressure on the open faces the part that balances the body force, as last updated. */
    public void updateHydrostaticPressure() {
        if (hydrostatic != null) {
            hydrostatic.update(time);
            sumPressure();
        }
    }

    private void sumPressure() {
        for (int b = 0; b < pressure.length; b++) {
            pressure[b] = givenPressure[b] + (hydrostatic == null ? 0 : hydrostatic.byFace[b]);
        }
    }

    /** Whether the pressure on an open face is given as a formula of place, and so has no hydrostatic part added. */
    boolean hasPressureProfile(int b) {
        Formula given = conditions.get(b).pressure();
        return isOpen(b) && (given.uses("x") || given.uses("y"));
    }

    private void balanceClosedRegions() {
        Arrays.fill(net, 0);
        Arrays.fill(gross, 0);
        double largest = 0;
        for (int b = 0; b < outflow.length; b++) {
            int region = closedRegions.of(owner(b));
            largest = Math.max(largest, Math.abs(outflow[b]));
            if (region >= 0) {
                net[region] += outflow[b];
                gross[region] += Math.abs(outflow[b]);
            }
        }
        for (int b = 0; b < outflow.length; b++) {
            int region = closedRegions.of(owner(b));
            if (region >= 0 && outflow[b] != 0) {
                double excess = net[region] / gross[region];
                if (Math.abs(excess) > SILENT_ADJUSTMENT
                        && outflow[b] * excess > 0
                        && gross[region] > NEGLIGIBLE_FLOW * largest) {
                    reportImbalance(b, region);
                }
                outflow[b] -= excess * Math.abs(outflow[b]);
            }
        }
    }

    private void reportImbalance(int b, int region) {
        String in = MessageText.number(0.5 * (gross[region] - net[region]));
        String out = MessageText.number(0.5 * (gross[region] + net[region]));
        if (Math.abs(net[region]) <= 0.5 * MOST_ADJUSTMENT * gross[region]) {
            report.warn(
                    "inlet balance",
                    Problem.warning(
                            ProblemCode.INLETS_RESCALED,
                            map.flowKey(mesh.cells.boundary.get(b)),
                            "The inlets bring in " + in + " and take out " + out + when()
                                    + ", so they were scaled to balance.",
                            "Make one of them an outlet to keep the others exact."));
            return;
        }
        boolean anyOpen =
                conditions.stream().anyMatch(condition -> condition.type().isOpen());
        boolean lacksOutlet = net[region] < 0 && !anyOpen;
        Problem imbalance = error(
                lacksOutlet ? ProblemCode.NO_OUTLET : ProblemCode.FLOW_IMBALANCE,
                middleOfInlet(b, region),
                "Fluid " + (net[region] < 0 ? "enters" : "leaves") + " through " + describe(b) + " with no way "
                        + (net[region] < 0 ? "out" : "in") + ": " + in + " comes in and " + out + " goes out"
                        + when() + ", and "
                        + (anyOpen ? "shapes seal this region off from every outlet." : "there is no outlet."),
                anyOpen
                        ? "Open a gap between the shapes, or add an outlet on this side of them."
                        : "Give a side type: outlet, or make the inflow and outflow equal.");
        throw new CaseException(
                imbalance.fixedBy(lacksOutlet ? Fixes.outletOpposite(mesh.cells.boundary.get(b), mesh, map) : null));
    }

    /** The face halfway through those of a region that share a face's entry in the case. */
    private int middleOfInlet(int face, int region) {
        int[] faces = IntStream.range(0, outflow.length)
                .filter(b -> conditions.get(b).equals(conditions.get(face))
                        && mesh.cells.boundary.get(b).surface()
                                == mesh.cells.boundary.get(face).surface()
                        && closedRegions.of(owner(b)) == region)
                .toArray();
        return faces[faces.length / 2];
    }

    private String describe(int b) {
        return map.describe(mesh.cells.boundary.get(b));
    }

    private String when() {
        return time > 0 ? " at t = " + MessageText.number(time) : "";
    }

    private Problem error(ProblemCode code, int b, String cause, String remedy) {
        BoundaryFace face = mesh.cells.boundary.get(b);
        return Problem.error(code, map.flowKey(face), cause, remedy).at(face.point());
    }
}
