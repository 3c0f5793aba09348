package eddyline.solver.scalar;

import eddyline.concurrent.Preemption;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Scalar;
import eddyline.model.Time;
import eddyline.scheme.ConvectionScheme;
import eddyline.solver.fv.BoundaryClosure;
import eddyline.solver.fv.Conductances;
import eddyline.solver.fv.CutCellInertia;
import eddyline.solver.fv.NonlinearConduction;
import eddyline.solver.fv.StabilityRates;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.ResolvedNumerics;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** ∂(Cφ)/∂t + ∇·(Cuφ) = ∇·(Γ∇φ) + S on the cells. Coefficients that cannot change are worked out once. */
public final class ScalarEquation implements TransportEquation {
    /**
     * As shares of the scalar's range, for implicit and explicit schemes: a sink's slope is limited to about that of a
     * chord of this length, as the slope of a root is unbounded at zero.
     */
    private static final double SHORTEST_CHORD = 1e-12;

    private static final double SHORTEST_EXPLICIT_CHORD = 1e-3;
    /**
     * How many steps ahead to look for a sink that steepens. It exceeds the steps between two checks of the stability
     * limit.
     */
    private static final int STEPS_AHEAD = 12;
    /** No explicit scheme is stable at a step longer than this over the fastest rate. */
    private static final double LONGEST_STABLE_STEP = 2.5;

    public final ScalarProperties properties;
    public final ScalarBoundary boundary;
    public final ScalarBalance balance;
    public final StorageTerm storage;
    public final @Nullable NonlinearSource nonlinearSource;
    public final @Nullable NonlinearConduction nonlinearConduction;

    private final String name;
    private final Transport transport;
    private final ControlVolumes volumes;
    private final Conductances conductances;
    private final boolean isNonNegative;
    private final double shortestChord;
    /** 0 unless the scheme is explicit. */
    private final double longestExplicitStep;

    private final @Nullable CellProperty sourceSlope;
    private final boolean conductivityVaries;
    private final boolean capacityVaries;
    private final boolean sourceVaries;
    private final double uniformCapacity;
    private final @Nullable Carrier carrier;
    /** By boundary face: its share in the added inertia of its cut cell. Empty if none is added. */
    private double[] addedInertiaShare = new double[0];

    private @Nullable NeumannNullSpace level;
    private double[] byCell = new double[0];
    private boolean hasCutCellInertia;
    private boolean needsFalseTime;
    private boolean stale = true;

    /** What a scalar needs to know of the flow that carries it. */
    public interface Carrier {
        /** The volume flow through each face of the cell mesh, from owner to neighbour. */
        double[] volumeFlux();

        /** Whether the flow is the same at every time and iteration. */
        boolean isFrozen();

        /** Adds to a rate what this flow needs beyond convection and diffusion. */
        default void addOwnTerms(Transport carried) {}
    }

    /**
     * How a scalar is convected.
     *
     * @param prefersAdvectiveForm see {@link Transport#advective}; it applies only if the capacity is uniform
     */
    public record Advection(Carrier carrier, ConvectionScheme scheme, boolean prefersAdvectiveForm) {}

    /** The scalar's values are those in {@code columns}, which hold every scalar's and x and y. */
    public ScalarEquation(
            Scalar scalar,
            Case spec,
            CellMesh mesh,
            CharacteristicScales scales,
            Map<String, double[]> columns,
            @Nullable Advection advection,
            SolvedSources sources) {
        name = scalar.name();
        double span = scales.span(name);
        shortestChord = (sources.isExplicit ? SHORTEST_EXPLICIT_CHORD : SHORTEST_CHORD) * span;
        Time time = spec.time();
        longestExplicitStep = sources.isExplicit && time != null ? time.end() / ResolvedNumerics.FEWEST_STEPS : 0;
        isNonNegative = sources.isNonNegative(name);
        properties = ScalarProperties.of(scalar, spec, mesh, columns, sources::solved);
        boundary = new ScalarBoundary(name, mesh, spec, columns, sources);
        double[] value = Objects.requireNonNull(columns.get(name));
        boundary.evaluate(0);
        volumes = mesh.withDirichlet(b -> {
            int cell = mesh.cells.owner[mesh.cells.interiorFaces + b];
            CellProperty conductivity = properties.conductivity();
            return boundary.alwaysHoldsValue(b, conductivity.formula(conductivity.materials.atCentre(cell)), scales);
        });
        carrier = advection == null ? null : advection.carrier;
        transport = new Transport(
                volumes,
                value,
                advection == null ? null : advection.scheme,
                false,
                spec.numerics().gradient());
        nonlinearConduction = properties.conductivity().uses(name)
                ? new NonlinearConduction(name, properties.conductivity(), transport, spec.time() == null)
                : null;
        if (nonlinearConduction != null) {
            transport.conductBy(nonlinearConduction);
        }
        conductances = new Conductances(
                mesh, volumes, properties.conductivity(), spec.numerics().interfaceMean(), nonlinearConduction);
        storage = new StorageTerm(name, properties.capacity(), transport);
        balance = new ScalarBalance(transport, storage);
        sourceSlope = properties.source().uses(name) ? properties.source().derivative(name) : null;
        transport.source = new double[properties.source().isZero() ? 0 : volumes.size];
        transport.sink = new double[sourceSlope == null ? 0 : volumes.size];
        boolean curves = sourceSlope != null && sourceSlope.uses(name);
        nonlinearSource = curves || boundary.uses(name)
                ? new NonlinearSource(
                        properties.source(),
                        curves ? properties.source().asFunctionsOf(name) : Map.of(),
                        boundary,
                        transport,
                        span)
                : null;
        conductivityVaries = properties.conductivity().varies();
        capacityVaries = properties.capacity().varies();
        sourceVaries = properties.source().varies();
        uniformCapacity = properties.fluidCapacity().isUniform()
                ? properties.fluidCapacity().formula(Materials.BASE).constantValue()
                : Double.NaN;
        transport.advective = advection != null && advection.prefersAdvectiveForm && hasUniformCapacity();
    }

    public void forgetBoundaryValues() {
        Arrays.fill(transport.closure.share, 1);
        Arrays.fill(transport.closure.offset, 0);
        transport.closure.apply(transport.value);
        stale = true;
    }

    public void addCutCellInertia() {
        storage.useVolumes(CutCellInertia.volumes(volumes, b -> boundary.holdsValue(b, conductances.atBoundary[b])));
        hasCutCellInertia = !Arrays.equals(storage.storageVolume(), volumes.volume);
        stale = true;
    }

    /**
     * For a steady run, once the first values are evaluated: works out what fixes the scalar's level where no boundary
     * value does.
     *
     * @param search finds the regions that have no value, film or sink
     */
    public void determineLevel(Supplier<NeumannNullSpace> search) {
        BoundaryClosure closure = transport.closure;
        needsFalseTime =
                hasNonlinearSource() && IntStream.range(0, closure.share.length).noneMatch(closure::isDirichlet);
        NeumannNullSpace found = needsFalseTime ? null : search.get();
        if (found == null || found.regions.count == 0) {
            return;
        }
        needsFalseTime = properties.source().uses(name) || boundary.uses(name);
        if (!needsFalseTime) {
            if (properties.initial().isZero()) {
                found.resetToZero();
            }
            level = found;
        }
    }

    /** Whether only a nonlinear term fixes its steady level. That term may be flat at the start, leaving a singular matrix. */
    public boolean needsFalseTime() {
        return needsFalseTime;
    }

    /** Null unless some region's level is fixed by nothing but the initial values. */
    public @Nullable NeumannNullSpace level() {
        return level;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Transport transport() {
        return transport;
    }

    public boolean uses(String variable) {
        return properties.uses(variable) || boundary.uses(variable);
    }

    /** Whether a source or boundary condition depends on this scalar other than in proportion. */
    public boolean hasNonlinearSource() {
        return nonlinearSource != null;
    }

    /**
     * Moves proposed values back towards the last valid ones wherever they have left the range in which its formulas
     * hold.
     */
    public void confine(double[] valid, double[] proposed) {
        if (nonlinearSource != null) {
            for (int cell = 0; cell < volumes.size && isNonNegative; cell++) {
                proposed[cell] = proposed[cell] < 0 && valid[cell] >= 0 ? valid[cell] : proposed[cell];
            }
            nonlinearSource.confine(valid, proposed);
        }
        if (nonlinearConduction != null) {
            nonlinearConduction.confine(valid, proposed);
        }
    }

    /** A sink that saturates is about to be much steeper than it is, in the cells that will soon run out. */
    @Override
    public StabilityRates rates(float[] sums) {
        Preemption.point();
        StabilityRates rates = StabilityRates.of(transport, sums);
        if (nonlinearSource == null || longestExplicitStep == 0) {
            return rates;
        }
        double step = Math.min(longestExplicitStep, LONGEST_STABLE_STEP / (rates.convection() + rates.diffusion()));
        double decay = nonlinearSource.decayAhead(STEPS_AHEAD * step, shortestChord);
        return rates.worse(new StabilityRates(0, decay, 0, 0));
    }

    /** Whether the flow carries the same capacity everywhere, so that its capacity flux has no divergence. */
    public boolean hasUniformCapacity() {
        return !Double.isNaN(uniformCapacity);
    }

    /** Whether the matrix is the same at every time and iteration, apart from the time step's part in it. */
    public boolean hasConstantMatrix() {
        return !needsFalseTime
                && !conductivityVaries
                && !capacityVaries
                && (sourceSlope == null || !sourceSlope.varies())
                && !boundary.hasVaryingTransfer()
                && (carrier == null || carrier.isFrozen());
    }

    @Override
    public void evaluate(double time) {
        evaluate(time, null);
    }

    /** Given a direction, keeps only the faces across it and half of the source, for a half step of ADI. */
    public void evaluate(double time, @Nullable Direction only) {
        stale |= only != null;
        refresh(time);
        if (only != null) {
            dropOtherDirection(only);
            stale = true;
        }
        transport.evaluate();
        if (carrier != null) {
            carrier.addOwnTerms(transport);
        }
        for (int b = 0; b < addedInertiaShare.length; b++) {
            int cell = volumes.owner[volumes.interiorFaces + b];
            transport.conductedIn[b] -=
                    addedInertiaShare[b] * (transport.state.rate[cell] - transport.state.timeTerm(cell));
        }
        balance.evaluate();
        if (level != null) {
            level.removeDefect();
        }
    }

    /** Whether its coefficients can depend on values on the boundary, which are those of the last evaluation. */
    public boolean lagsAtBoundary() {
        return conductivityVaries || capacityVaries || boundary.varies();
    }

    private void dropOtherDirection(Direction kept) {
        for (int f = 0; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            if (volumes.across(f) == kept) {
                continue;
            }
            if (b < 0) {
                transport.conductance[f] = 0;
            } else {
                transport.closure.given[b] = 0;
                transport.closure.transfer[b] = 0;
            }
            if (carrier != null) {
                transport.flux[f] = 0;
            }
        }
        Arrays.setAll(transport.source, cell -> 0.5 * transport.source[cell]);
        Arrays.setAll(transport.sink, cell -> 0.5 * transport.sink[cell]);
    }

    /** Brings the coefficients up to date. */
    public void refresh(double time) {
        Preemption.point();
        if (stale || conductivityVaries) {
            updateConductances(time);
        }
        if (stale || capacityVaries) {
            storage.update(time);
        }
        if (stale || sourceVaries) {
            updateSource(time);
        }
        if (stale || conductivityVaries || boundary.varies()) {
            transport.updateBoundaryNodes();
            boundary.balanceFaces(time, transport, conductances);
            boundary.evaluate(time);
            boundary.close(transport.closure, conductances);
            if (nonlinearConduction != null && nonlinearConduction.balanceFaces(conductances.atBoundary)) {
                updateConductances(time);
                boundary.close(transport.closure, conductances);
            }
            if (hasCutCellInertia && (stale || conductivityVaries || boundary.hasVaryingTransfer())) {
                addedInertiaShare = CutCellInertia.shares(transport, storage.storageVolume());
            }
        }
        if (carrier != null && (stale || capacityVaries || !carrier.isFrozen())) {
            updateFlux(time, carrier.volumeFlux());
        }
        stale = false;
    }

    private void updateConductances(double time) {
        conductances.update(time, transport.conductance, workspace());
        if (transport.gradients != null && !properties.conductivity().materials.isUniform()) {
            transport.gradients.setConductivityRatios(face -> conductances.contrast(face, workspace()));
        }
        if (nonlinearConduction != null) {
            nonlinearConduction.setConductivityRatios(face -> conductances.contrast(face, workspace()));
        }
    }

    /** The rate is about to be overwritten, so it can serve meanwhile. */
    private double[] workspace() {
        return transport.state.rate;
    }

    private void updateSource(double time) {
        double[] source = transport.source;
        if (source.length > 0) {
            properties.source().averages(time, source);
        }
        for (int cell = 0; cell < source.length; cell++) {
            source[cell] *= volumes.volume[cell];
        }
        if (sourceSlope != null) {
            double[] sink = transport.sink;
            sourceSlope.averages(time, sink);
            for (int cell = 0; cell < sink.length; cell++) {
                // The slope of √max(φ, 0) comes out as ∞ · 0 below zero.
                sink[cell] = sink[cell] < 0 && volumes.volume[cell] > 0 ? -sink[cell] * volumes.volume[cell] : 0;
            }
        }
        if (nonlinearSource != null) {
            nonlinearSource.boundSinks(time, shortestChord);
        }
    }

    private void updateFlux(double time, double[] volumeFlux) {
        double[] flux = transport.flux;
        if (hasUniformCapacity()) {
            for (int f = 0; f < flux.length; f++) {
                flux[f] = uniformCapacity * volumeFlux[f];
            }
            return;
        }
        if (byCell.length == 0 || stale || capacityVaries) {
            byCell = byCell.length == 0 ? new double[volumes.size] : byCell;
            properties.fluidCapacity().averages(time, byCell);
        }
        for (int f = 0; f < flux.length; f++) {
            flux[f] = volumeFlux[f] == 0 ? 0 : volumeFlux[f] * capacityAt(f);
        }
    }

    /** The capacity of what flows through a face, as last refreshed. */
    public double capacityAt(int face) {
        if (hasUniformCapacity()) {
            return uniformCapacity;
        }
        int cell = volumes.owner[face];
        if (face < volumes.interiorFaces) {
            double share = volumes.reach[face] / volumes.distance[face];
            return byCell[cell] + share * (byCell[volumes.neighbour[face]] - byCell[cell]);
        }
        CellProperty capacity = properties.fluidCapacity();
        return capacity.of(capacity.materials.atCentre(cell), volumes.neighbour[face], byCell[cell]);
    }
}
