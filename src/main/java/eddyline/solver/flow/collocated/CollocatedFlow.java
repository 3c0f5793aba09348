package eddyline.solver.flow.collocated;

import eddyline.linear.LinearSolvers.Usage;
import eddyline.linear.SolverKind;
import eddyline.linear.Vectors;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.FaceMatching;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.result.field.Field;
import eddyline.result.field.Fields;
import eddyline.solver.flow.FlowBoundary;
import eddyline.solver.flow.Fluid;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.PressureCorrection;
import eddyline.solver.flow.SurfaceStress;
import eddyline.solver.fv.CellGradient;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.Transport;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Velocity and pressure both in the cells, on any mesh. A face's velocity is the one interpolated from its cells plus
 * the {@link RhieChow} term.
 */
public final class CollocatedFlow extends IncompressibleFlow {
    /** A face whose normal has less than this along its side's usual one has been turned edge-on by a map. */
    private static final double LEAST_NORMAL_COMPONENT = 1e-6;

    final List<CollocatedMomentum> components;
    public final RhieChow rhieChow;
    public final SymmetryBoundary symmetry;
    /** By face: the volume flow, as last worked out. */
    final double[] flux;

    public final CellGradient pressureGradient;
    /** For a correction, which is zero on an open boundary and has no slope at a wall. */
    final double[] noPressureOffset;

    private final ControlVolumes cells;
    private final CellMesh scalarMesh;
    private final double[] interpolated;

    /**
     * By boundary face, without the body force's part: the pressure itself if the face is open, or else its rise from
     * the cell to the face.
     */
    final double[] pressureOffset;

    private final CentripetalPressure centripetal;
    private final FaceForce faceForce;
    /** See {@link FaceForce#forceIntegral}. */
    final double[] forceIntegral;

    private final double[] noPressure;
    private final int[] scalarFace;
    private final double[] scalarFlux;
    private final @Nullable TransposedStress transposedStress;
    private boolean isRhieChowEliminated;

    public CollocatedFlow(
            CellMesh scalarMesh,
            CellMesh mesh,
            Fluid fluid,
            FlowBoundary boundary,
            Case spec,
            CharacteristicScales scales,
            ResolvedNumerics numerics,
            RunReport report) {
        super(mesh, fluid, boundary);
        this.scalarMesh = scalarMesh;
        cells = mesh.cells;
        components = Arrays.stream(Direction.values())
                .map(direction -> new CollocatedMomentum(direction, mesh, fluid, boundary.map, numerics, report))
                .toList();

        flux = new double[cells.faces];

        interpolated = new double[cells.faces];

        noPressureOffset = new double[cells.boundary.size()];
        pressureOffset = new double[noPressureOffset.length];
        noPressure = new double[cells.size];
        double[] share = new double[noPressureOffset.length];
        Arrays.setAll(share, b -> boundary.isOpen(b) ? 0 : 1);
        pressureGradient = new CellGradient(mesh, share);
        faceForce = new FaceForce(this, spec);
        forceIntegral = faceForce.forceIntegral;
        symmetry = new SymmetryBoundary(mesh, fluid, boundary, components);
        centripetal = new CentripetalPressure(this);
        rhieChow = new RhieChow(this, pressureGradient, spec, scales);
        scalarFace = mesh.equals(scalarMesh) ? new int[0] : FaceMatching.of(mesh, scalarMesh);
        scalarFlux = mesh.equals(scalarMesh) ? flux : new double[scalarMesh.cells.faces];
        transposedStress =
                fluid.hasUniformViscosity() ? null : new TransposedStress(mesh, fluid, pressureGradient, components);
    }

    @Override
    public List<CollocatedMomentum> components() {
        return components;
    }

    @Override
    public Map<String, OdeState> otherStates() {
        return Map.of("Rhie-Chow term", rhieChow.state);
    }

    /** Whether the flow through a face is an unknown, rather than given by a boundary condition. */
    public boolean isFree(int face) {
        return face < cells.interiorFaces || boundary.isOpen(face - cells.interiorFaces);
    }

    /** The same face in the scalars' mesh, or -1 for the surface of a solid. */
    public int scalarFace(int face) {
        return scalarFace.length == 0 ? face : scalarFace[face];
    }

    @Override
    public void cellVelocity(Direction direction, double[] out) {
        System.arraycopy(components.get(direction.index()).velocity, 0, out, 0, out.length);
    }

    @Override
    public void imposeBoundary(double time) {
        boundary.update(time);
        updateFluid(time);
        components.forEach(component -> component.updateBoundary(time, state()));
        if (!rhieChow.isEnabled) {
            Arrays.fill(rhieChow.state.value, 0);
        }
    }

    private void interpolateVelocity() {
        Transport u = components.getFirst().transport();
        Transport v = components.getLast().transport();
        symmetry.close();
        u.updateBoundaryNodes();
        v.updateBoundaryNodes();
        for (int f = 0; f < cells.interiorFaces; f++) {
            interpolated[f] = pressureGradient.normalX[f] * onFace(u, f) + pressureGradient.normalY[f] * onFace(v, f);
        }
        for (int f = cells.interiorFaces; f < cells.faces; f++) {
            int node = cells.neighbour[f];
            interpolated[f] = pressureGradient.normalX[f] * u.value[node] + pressureGradient.normalY[f] * v.value[node];
        }
    }

    private double onFace(Transport component, int face) {
        return component.gradients == null
                ? pressureGradient.between(face, component.value)
                : component.gradients.onFace(face, component.value);
    }

    private void sumFlux() {
        for (int f = 0; f < cells.faces; f++) {
            flux[f] = isFree(f)
                    ? cells.area[f] * (interpolated[f] + rhieChow.state.value[f])
                    : boundary.outflow[f - cells.interiorFaces];
        }
    }

    /** Sets the Rhie-Chow term so that the faces carry these flows at the cells' present velocities. */
    void matchFaceFlows(double[] wanted) {
        interpolateVelocity();
        for (int f = 0; f < cells.faces; f++) {
            rhieChow.state.value[f] = isFree(f) && cells.area[f] > 0 ? wanted[f] / cells.area[f] - interpolated[f] : 0;
        }
        sumFlux();
    }

    @Override
    public void evaluateWithoutPressure(double time) {
        boundary.update(time);
        updateFluid(time);
        boundary.updateHydrostaticPressure();
        faceForce.update(time);
        components.forEach(component -> component.updateBoundary(time, state()));
        interpolateVelocity();
        rhieChow.findDecayRates(interpolated);
        boolean pressureHasOffset = findPressureOffset();
        if (isRhieChowEliminated) {
            pressureGradient.update(pressure, forceIntegral, pressureOffset);
            rhieChow.balance();
        }
        sumFlux();
        components.forEach(CollocatedMomentum::resetSource);
        if (transposedStress != null) {
            transposedStress.addToSources();
        }
        for (CollocatedMomentum component : components) {
            Vectors.scale(component.transport().flux, fluid.uniformDensity, flux, flux.length);
            component.evaluate(time);
        }
        rhieChow.evaluate();
        if (pressureHasOffset) {
            replaceCellForceByFaceForce();
        }
    }

    /** Returns whether there is a body force or a nonzero boundary pressure to add to the rates. */
    private boolean findPressureOffset() {
        boolean any = forceIntegral.length > 0;
        for (int b = 0; b < pressureOffset.length; b++) {
            double ofForce = forceIntegral.length == 0 ? 0 : forceIntegral[cells.interiorFaces + b];
            pressureOffset[b] = boundary.isOpen(b) ? boundary.pressure[b] - ofForce : centripetal.rise(b);
            any |= pressureOffset[b] != 0;
        }
        return any;
    }

    /**
     * Applies the body force through the faces, like the pressure. The cells' own force stays in the sources, where it
     * scales the residuals, and is taken off the rates here.
     */
    private void replaceCellForceByFaceForce() {
        pressureGradient.update(noPressure, forceIntegral, pressureOffset);
        addPressureForce();
        for (CollocatedMomentum component : components) {
            double[] force = fluid.force(component.direction);
            for (int cell = 0; cell < force.length; cell++) {
                component.transport().state.rate[cell] -= cells.volume[cell] * force[cell];
            }
        }
    }

    @Override
    public void addPressureToRates() {
        pressureGradient.update(pressure, noPressureOffset);
        addPressureForce();
    }

    private void addPressureForce() {
        double[] alongX = components.getFirst().transport().state.rate;
        double[] alongY = components.getLast().transport().state.rate;
        for (int cell = 0; cell < cells.size; cell++) {
            alongX[cell] -= cells.volume[cell] * pressureGradient.x[cell];
            alongY[cell] -= cells.volume[cell] * pressureGradient.y[cell];
        }
        rhieChow.push(1, rhieChow.state.rate);
    }

    @Override
    public void updateOtherStates(double relaxation, double falseTimeWeight) {
        rhieChow.update(relaxation, falseTimeWeight);
    }

    @Override
    public void eliminateOtherStates(boolean eliminated) {
        isRhieChowEliminated = eliminated;
    }

    @Override
    public void divergence(double factor, double[] out) {
        interpolateVelocity();
        sumFlux();
        Arrays.fill(out, 0, cells.size, 0);
        for (int f = 0; f < cells.faces; f++) {
            out[cells.owner[f]] += factor * flux[f];
            if (f < cells.interiorFaces) {
                out[cells.neighbour[f]] -= factor * flux[f];
            }
        }
    }

    @Override
    public Throughflow throughflow(double leastSpeed) {
        double total = 0;
        double largest = 0;

        for (int f = 0; f < cells.faces; f++) {
            double through = Math.abs(flux[f]) + cells.area[f] * leastSpeed;
            total += through;
            largest = through > largest ? through : largest;
        }
        return new Throughflow(total, largest, rhieChow.residualFlow());
    }

    @Override
    public double outflow(int b) {
        return flux[cells.interiorFaces + b];
    }

    @Override
    public double[] volumeFlux() {
        for (int f = 0; f < scalarFace.length; f++) {
            if (scalarFace[f] >= 0) {
                scalarFlux[scalarFace[f]] = flux[f];
            }
        }
        return scalarFlux;
    }

    @Override
    public PressureCorrection newCorrection(SolverKind solver, Usage usage, RunReport report) {
        return new CollocatedCorrection(this, solver, usage, report);
    }

    @Override
    public Field velocityField(Direction direction) {
        Transport component = components.get(direction.index()).transport();
        return Fields.ofCells(mesh, component.volumes, component.value, mesh.fluid, component.gradients);
    }

    /** By node. */
    private double[] pressureEverywhere() {
        double[] shown = shownPressure();
        pressureGradient.update(pressure, forceIntegral, pressureOffset);
        for (int b = 0; b < pressureOffset.length; b++) {
            int cell = boundary.owner(b);
            shown[cells.size + b] = pressureGradient.onBoundary[b]
                    + shown[cell]
                    - pressure[cell]
                    + (forceIntegral.length == 0 ? 0 : forceIntegral[cells.interiorFaces + b]);
        }
        return shown;
    }

    @Override
    public Field pressureField() {
        double[] shown = pressureEverywhere();
        BoundaryPressure.extrapolate(this, shown);
        return Fields.ofCells(mesh, cells, shown, mesh.fluid, null);
    }

    @Override
    public Field streamFunction() {
        return Fields.streamFunction(scalarMesh, volumeFlux());
    }

    @Override
    public double force(Direction direction, Predicate<BoundaryFace> on) {
        double[] shown = pressureEverywhere();
        double[] friction = components.get(direction.index()).transport().conductedIn;
        double force = 0;
        for (int b = 0; b < friction.length; b++) {
            BoundaryFace face = cells.boundary.get(b);
            if (on.test(face)) {
                force += shown[cells.size + b] * cells.area[cells.interiorFaces + b] * face.normal(direction)
                        - friction[b];
            }
        }
        return force;
    }

    @Override
    public double transposedStressForce(Direction direction, Predicate<BoundaryFace> on) {
        double force = 0;
        for (int b = 0; b < cells.boundary.size(); b++) {
            if (on.test(cells.boundary.get(b))) {
                force += boundary.type(b) == Boundary.Type.SYMMETRY
                        ? symmetry.transposedStressForce(direction, b)
                        : SurfaceStress.onFace(this, direction, b);
            }
        }
        return force;
    }

    @Override
    public SortedMap<Double, Double> shear(Predicate<BoundaryFace> on) {
        double[] frictionX = components.getFirst().transport().conductedIn;
        double[] frictionY = components.getLast().transport().conductedIn;
        List<Integer> faces = IntStream.range(0, frictionX.length)
                .filter(b -> on.test(cells.boundary.get(b)) && cells.area[cells.interiorFaces + b] > 0)
                .filter(b -> boundary.type(b) != Boundary.Type.SYMMETRY)
                .boxed()
                .toList();
        ToDoubleFunction<BoundaryFace> place =
                placeAlongSide(faces.stream().map(cells.boundary::get).toList());
        SortedMap<Double, Double> shear = new TreeMap<>();
        for (int b : faces) {
            BoundaryFace face = cells.boundary.get(b);
            shear.put(
                    place.applyAsDouble(face),
                    (frictionY[b] * face.normalX() - frictionX[b] * face.normalY())
                            / cells.area[cells.interiorFaces + b]);
        }
        return shear;
    }

    /** The true coordinate, unless a map turns the side so far that this does not tell its faces apart. */
    private static ToDoubleFunction<BoundaryFace> placeAlongSide(List<BoundaryFace> faces) {
        boolean runsOneWay = faces.stream().allMatch(BoundaryFace::isOnSide)
                && IntStream.of(1, -1)
                        .anyMatch(sign -> faces.stream()
                                .allMatch(face -> sign * face.normal(face.side().normal()) > LEAST_NORMAL_COMPONENT));
        return runsOneWay ? face -> face.side().normal().other().of(face.point()) : BoundaryFace::alongSide;
    }
}
