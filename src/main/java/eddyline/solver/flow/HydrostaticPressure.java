package eddyline.solver.flow;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryChains;
import eddyline.mesh.BoundaryChains.Chain;
import eddyline.mesh.CellMesh;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.solver.flow.OpeningPaths.Path;
import eddyline.solver.setup.LineMeans;
import eddyline.solver.setup.PiecewiseFormula;
import eddyline.solver.setup.Zones;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the body force adds to the pressure that is given on open faces. Those that touch form one opening.
 *
 * <ul>
 *   <li>Along an opening, the pressure balances it: dp/ds = f·t. That is the force on the fluid just inside, except
 *       that a {@code pressure} boundary with a value for the buoyant scalar has fluid of that value beyond it.
 *   <li>Where an opening turns a corner it is no end of a duct, and its {@code pressure} faces are a free surface or a far
 *       field. They balance only buoyancy, so a plain force along them still drives the flow, as down a slope.
 *   <li>The mean over an opening is the pressure of the {@link AmbientFluid} there.
 * </ul>
 */
final class HydrostaticPressure {
    /** The paths of a face. The node is where the momentum equations apply its pressure. */
    private static final int START_TO_MIDDLE = 0;

    private static final int MIDDLE_TO_END = 1;
    private static final int MIDDLE_TO_NODE = 2;
    private static final int PATHS = 3;

    /**
     * An open face.
     *
     * @param isFree whether it leaves a plain force to the flow
     * @param outside the buoyant scalar beyond it, if that is given
     */
    private record Face(
            int b,
            double length,
            double area,
            boolean isFree,
            @Nullable Formula outside) {}

    /** A range of {@link #faces}. */
    private record Opening(int from, int to, boolean isClosed, boolean hasOutside, boolean hasFree) {}

    /** By boundary face, as last updated. */
    final double[] byFace;

    private final Fluid fluid;
    private final List<Face> faces = new ArrayList<>();
    private final List<Path> paths = new ArrayList<>();
    private final List<Opening> openings = new ArrayList<>();
    private final OpeningPaths inside;
    private final LineMeans meansX;
    private final LineMeans meansY;
    private final PiecewiseFormula outsideFormulas;
    /** By path. */
    private final double[] outsideValues;
    /** By element of {@link #faces}, at its middle. */
    private final double[] pressure;

    private final @Nullable AmbientFluid surroundings;
    private boolean stale = true;

    HydrostaticPressure(CellMesh mesh, Case spec, Fluid fluid, FlowBoundary boundary) {
        this.fluid = fluid;
        byFace = new double[mesh.cells.boundary.size()];
        BoundaryChains chains = new BoundaryChains(mesh, b -> boundary.isOpen(b) && !boundary.hasPressureProfile(b));
        inside = new OpeningPaths(mesh, chains, Zones.withinOne(mesh, spec));
        for (Chain chain : chains.chains()) {
            int from = faces.size();
            boolean turns = turnsACorner(mesh, chain);
            for (int b : chain.faces()) {
                boolean isPressure = boundary.type(b) == Boundary.Type.PRESSURE;
                Optional<Formula> outside = isPressure
                        ? AmbientFluid.givenValue(spec, boundary.map, mesh.cells.boundary.get(b))
                        : Optional.empty();
                faces.add(new Face(
                        b,
                        chains.length(b),
                        mesh.flowArea[mesh.cells.interiorFaces + b],
                        isPressure && turns,
                        outside.orElse(null)));
                paths.addAll(List.of(inside.startToMiddle(b), inside.middleToEnd(b), inside.middleToNode(b)));
            }
            boolean hasOutside = faces.subList(from, faces.size()).stream().anyMatch(face -> face.outside != null);
            boolean hasFree = faces.subList(from, faces.size()).stream().anyMatch(Face::isFree);
            openings.add(new Opening(from, faces.size(), chain.isClosed(), hasOutside, hasFree));
        }
        meansX = new LineMeans(
                fluid.integratedForce(Direction.X),
                paths.size(),
                p -> paths.get(p).segment());
        meansY = new LineMeans(
                fluid.integratedForce(Direction.Y),
                paths.size(),
                p -> paths.get(p).segment());
        Formula none = Formula.constant(0);
        outsideFormulas = new PiecewiseFormula(
                paths.size(),
                p -> Objects.requireNonNullElse(faces.get(p / PATHS).outside, none),
                PiecewiseFormula.columns(paths.stream().map(Path::sample).toList()));
        outsideValues = new double[paths.size()];
        pressure = new double[faces.size()];
        // A pressure that is written out from place to place already says what the surroundings weigh.
        boolean hasProfile = IntStream.range(0, byFace.length).anyMatch(boundary::hasPressureProfile);
        surroundings = openings.size() > 1 && fluid.buoyancy.scalar.length > 0 && !hasProfile
                ? new AmbientFluid(mesh, spec, fluid, boundary, inside.gradients)
                : null;
    }

    private static boolean turnsACorner(CellMesh mesh, Chain chain) {
        Point first = mesh.normal(mesh.cells.interiorFaces + chain.faces().getFirst());
        return chain.faces().stream()
                .anyMatch(b -> mesh.normal(mesh.cells.interiorFaces + b).dot(first) < OpeningPaths.STRAIGHT);
    }

    /** Takes the {@link Fluid} as last updated. */
    void update(double time) {
        if (!stale && !fluid.forceVaries()) {
            return;
        }
        stale = false;
        meansX.update(time);
        meansY.update(time);
        outsideFormulas.evaluate(time, outsideValues);
        if (surroundings != null) {
            surroundings.update(time);
        }
        for (Opening opening : openings) {
            double mismatch = integrate(opening);
            if (opening.isClosed) {
                close(opening, mismatch);
            }
            double shift = levelShift(opening);
            for (int k = opening.from; k < opening.to; k++) {
                byFace[faces.get(k).b] = pressure[k] + shift + rise(k, MIDDLE_TO_NODE);
            }
        }
    }

    /** From 0 at the opening's start; returns the pressure at its end. */
    private double integrate(Opening opening) {
        double sum = 0;
        for (int k = opening.from; k < opening.to; k++) {
            pressure[k] = sum + rise(k, START_TO_MIDDLE);
            sum = pressure[k] + rise(k, MIDDLE_TO_END);
        }
        return sum;
    }

    private double rise(int k, int which) {
        int p = PATHS * k + which;
        Path path = paths.get(p);
        double excess = faces.get(k).outside == null ? 0 : outsideValues[p] - inside.read(path, fluid.buoyancy.scalar);
        if (faces.get(k).isFree) {
            return fluid.buoyancy.pressureRise(inside.read(path, fluid.buoyancy.scalar) + excess, path.step());
        }
        return path.step().x() * (meansX.along(p) + sampled(Direction.X, path, excess))
                + path.step().y() * (meansY.along(p) + sampled(Direction.Y, path, excess));
    }

    private double sampled(Direction direction, Path path, double excessOutside) {
        return inside.read(path, fluid.sampledForce(direction))
                + direction.of(fluid.buoyancy.perDegree) * excessOutside;
    }

    /**
     * No pressure can balance a net force round a closed loop, such as a periodic side, so its mean is left to drive
     * the flow.
     */
    private void close(Opening opening, double mismatch) {
        double whole = 0;
        for (int k = opening.from; k < opening.to; k++) {
            whole += faces.get(k).length;
        }
        double passed = 0;
        for (int k = opening.from; k < opening.to; k++) {
            pressure[k] -= mismatch * (passed + 0.5 * faces.get(k).length) / whole;
            passed += faces.get(k).length;
        }
    }

    /** What brings the mean to that of the surroundings, over the faces that are known to adjoin them if any are. */
    private double levelShift(Opening opening) {
        double sum = 0;
        double area = 0;
        for (int k = opening.from; k < opening.to; k++) {
            Face face = faces.get(k);
            if (opening.hasOutside ? face.outside != null : face.isFree || !opening.hasFree) {
                sum += face.area * (outsidePressure(k) - pressure[k]);
                area += face.area;
            }
        }
        return sum / area;
    }

    /** At a face's middle. It is known at the node, from where the buoyancy of the face's own path leads back. */
    private double outsidePressure(int k) {
        if (surroundings == null) {
            return 0;
        }
        int p = PATHS * k + MIDDLE_TO_NODE;
        double scalar =
                faces.get(k).outside == null ? inside.read(paths.get(p), fluid.buoyancy.scalar) : outsideValues[p];
        return surroundings.pressure[faces.get(k).b]
                - fluid.buoyancy.pressureRise(scalar, paths.get(p).step());
    }
}
