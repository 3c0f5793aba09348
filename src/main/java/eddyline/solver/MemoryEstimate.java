package eddyline.solver;

import eddyline.formula.Formula;
import eddyline.linear.LinearSolvers;
import eddyline.linear.SolverKind;
import eddyline.mesh.fitted.CellCount;
import eddyline.model.Algorithm;
import eddyline.model.Boundary;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.Interval;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics.Arrangement;
import eddyline.model.Scalar;
import eddyline.model.Shape;
import eddyline.model.Time;
import eddyline.solver.setup.CoarseCases;
import eddyline.solver.setup.ResolvedNumerics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The most heap that a run holds, with a snapshot and a checkpoint, and which of its direct solvers fit within a limit.
 * It errs on the high side. The figures are bytes for each cell, fitted to the heaps that {@code MemoryEstimateTest}
 * measures.
 */
public final class MemoryEstimate {
    private static final long CARTESIAN_MESH = 260;
    private static final long FITTED_MESH = 800;

    private static final long PRESCRIBED_FLOW = 200;
    private static final long STAGGERED_FLOW = 600;
    private static final long COLLOCATED_FLOW = 1000;
    private static final long SCALAR = 300;

    /** Extra for a scalar: its gradients on a fitted mesh, and a conductivity that depends on a scalar. */
    private static final long GRADIENTS = 160;

    private static final long NONLINEAR_CONDUCTION = 180;

    /** A matrix with its iterative solver. */
    private static final long LINEAR_SYSTEM = 450;

    /** Extra for a linear system where there is a flow: an unsymmetric solver, and Anderson acceleration. */
    private static final long CONVECTION = 100;

    /** For each unknown of Newton's method: its vectors, and its row of the Jacobian. */
    private static final long NEWTON = 400;

    /** For each pair of unknowns in a cell, the Jacobian's entries that may couple them. */
    private static final long COUPLING = 20;

    /** For each unknown, the smoother and the transfers of coupled multigrid. */
    private static final long SMOOTHER = 300;

    /** Beyond this, a factorisation takes too long to be worth its memory. */
    private static final long MOST_COUPLED_FACTOR_BYTES = 3L << 30;

    public final long bytes;
    public final long limit;

    /** Whether Newton's method has room to factorise its Jacobian on this grid. */
    public final boolean coupledFactorsFit;

    /** The limit for the same case on a coarser grid, while this one is in memory too. */
    public final long coarseLimit;

    /** The bytes that the LU factors of any one transport or pressure equation may take, if {@code auto} picks LU. */
    final long optionalFactorLimit;

    private final Case spec;
    private final long cells;
    private final boolean isExplicit;
    private final boolean isCoupled;
    private final int coupledScalars;

    /**
     * The estimate for a case that has not been meshed. It guesses the count of triangles, and an explicit time scheme
     * where the case leaves that open. {@link MemoryLimit#admission} gets a better estimate after meshing.
     */
    public static long of(Case spec, long limit) {
        long cells = CellCount.of(spec);
        Algorithm named = ResolvedNumerics.hasPressure(spec) ? spec.numerics().algorithm() : Algorithm.AUTO;
        boolean isExplicit = ResolvedNumerics.mayBeExplicit(spec);
        boolean isCoupled = named == Algorithm.COUPLED
                || (named == Algorithm.AUTO
                        && !isExplicit
                        && ResolvedNumerics.autoMayCouple(spec)
                        && coupledFits(spec, cells, limit));
        return new MemoryEstimate(spec, cells, isExplicit, isCoupled, limit).bytes;
    }

    public static boolean coupledFits(Case spec, long cells, long limit) {
        MemoryEstimate coupled = new MemoryEstimate(spec, cells, false, true, limit);
        return coupled.bytes <= limit && (coupled.coupledFactorsFit || CoarseCases.suitMultigrid(spec));
    }

    public MemoryEstimate(Case spec, long cells, boolean isExplicit, boolean isCoupled, long limit) {
        this.spec = spec;
        this.cells = cells;
        this.isExplicit = isExplicit;
        this.isCoupled = isCoupled;
        this.limit = limit;
        coupledScalars = isCoupled ? scalarsActingOnFlow(spec) : 0;
        long needed = cells * bytesPerCell() + namedFactors();
        long factors = LinearSolvers.luBytes(cells, (isStaggered() ? 2 : 3) + coupledScalars);
        long smoother = cells * SMOOTHER * (3 + coupledScalars);
        coupledFactorsFit = isCoupled && factors < MOST_COUPLED_FACTOR_BYTES && needed + factors <= limit;
        coarseLimit = limit - needed - smoother;
        if (isCoupled && !coupledFactorsFit && CoarseCases.suitMultigrid(spec)) {
            Case coarse = CoarseCases.of(spec, (int) cells).getLast();
            needed += smoother + new MemoryEstimate(coarse, CellCount.of(coarse), false, true, coarseLimit).bytes;
        } else if (isCoupled) {
            needed += factors;
        }
        int reused = reusedMatrices();
        long each = LinearSolvers.luBytes(cells, 1);
        optionalFactorLimit = Math.max(0, limit - needed) / Math.max(1, reused);
        boolean factorises = each <= Math.min(optionalFactorLimit, LinearSolvers.LARGEST_REUSED_FACTORS);
        bytes = needed + (factorises ? reused * each : 0);
    }

    private long bytesPerCell() {
        boolean isFitted = spec.mesh().fitting() != null;
        Flow flow = spec.flow();
        long flowBytes = flow == null
                ? 0
                : !ResolvedNumerics.hasPressure(spec)
                        ? PRESCRIBED_FLOW
                        : isStaggered() ? STAGGERED_FLOW : COLLOCATED_FLOW;
        long unknowns = isCoupled ? 3 + coupledScalars : 0;
        return (isFitted ? FITTED_MESH : CARTESIAN_MESH)
                + flowBytes
                + (SCALAR + (isFitted ? GRADIENTS : 0)) * cellEquations()
                + NONLINEAR_CONDUCTION
                        * spec.scalars().stream()
                                .filter(this::conductsNonlinearly)
                                .count()
                + (LINEAR_SYSTEM + (flow == null ? 0 : CONVECTION)) * separateSystems()
                + unknowns * (NEWTON + COUPLING * unknowns);
    }

    private boolean conductsNonlinearly(Scalar scalar) {
        return propertiesOf(spec, scalar)
                .flatMap(properties -> Stream.ofNullable(properties.get(Scalar.Property.CONDUCTIVITY)))
                .anyMatch(formula -> spec.scalars().stream().map(Scalar::name).anyMatch(formula::uses));
    }

    private boolean isStaggered() {
        return spec.numerics().arrangement() == Arrangement.STAGGERED;
    }

    /** The scalars, the flow models' transported fields, and the components of Burgers' velocity. */
    private int cellEquations() {
        Flow flow = spec.flow();
        boolean isBurgers = flow != null && flow.model() == Flow.Model.BURGERS;
        return spec.scalars().size() + (isBurgers ? 2 : 0) + transportedFields(spec);
    }

    private static int transportedFields(Case spec) {
        Flow flow = spec.flow();
        return flow == null ? 0 : flow.transportedFields().size();
    }

    /** The number of linear systems that are solved one at a time. */
    private int separateSystems() {
        int ofFlow = !ResolvedNumerics.hasPressure(spec) ? 0 : isExplicit || isCoupled ? 1 : 3;
        return ofFlow + (isExplicit ? 0 : cellEquations() - coupledScalars);
    }

    /** The bytes of the factors, if the case names a direct solver. */
    private long namedFactors() {
        SolverKind solver = spec.numerics().solver();
        long each = solver == SolverKind.GAUSS_JORDAN
                ? Double.BYTES * cells * cells
                : solver == SolverKind.LU && !spec.domain().isOneDimensional() ? LinearSolvers.luBytes(cells, 1) : 0;
        return each * separateSystems();
    }

    /** The number of matrices that are constant through a run, which {@code auto} factorises unless FFT applies. */
    private int reusedMatrices() {
        if (spec.numerics().solver() != SolverKind.AUTO || spec.domain().isOneDimensional()) {
            return 0;
        }
        Time time = spec.time();
        boolean projects = ResolvedNumerics.hasPressure(spec) && (isExplicit || (isCoupled && time != null));
        boolean hasFixedStep =
                !isExplicit && time != null && time.step() != null && !ResolvedNumerics.hasPressure(spec);
        long linear = spec.scalars().stream()
                .filter(scalar -> !conductsNonlinearly(scalar))
                .count();
        return (projects && !isPlainBox() ? 1 : 0) + (hasFixedStep ? (int) linear : 0);
    }

    /** Whether the pressure equation is sure to be separable, so that the FFT solver applies. */
    private boolean isPlainBox() {
        MeshSpec mesh = spec.mesh();
        boolean isOpen = spec.boundaries().stream()
                .anyMatch(boundary ->
                        boundary.flow() != null && boundary.flow().type().isOpen());
        return mesh.fitting() == null
                && isStaggered()
                && spec.shapes().stream().allMatch(shape -> shape.role() == Shape.Role.ZONE)
                && Stream.of(mesh.x(), mesh.y())
                        .allMatch(zones -> zones.size() == 1 && zones.getFirst().cluster() == MeshSpec.Cluster.NONE)
                && !(isOpen
                        && spec.boundaries().stream()
                                .anyMatch(boundary -> !boundary.span().equals(Interval.EVERYWHERE)));
    }

    /** Includes the scalars that act on the flow only through another scalar. */
    private static int scalarsActingOnFlow(Case spec) {
        List<Scalar> active = new ArrayList<>(spec.scalars().stream()
                .filter(scalar -> ResolvedNumerics.actsOnFlow(spec, scalar))
                .toList());
        for (int k = 0; k < active.size(); k++) {
            List<Formula> formulas = formulasOf(spec, active.get(k)).toList();
            for (Scalar other : spec.scalars()) {
                if (!active.contains(other) && formulas.stream().anyMatch(formula -> formula.uses(other.name()))) {
                    active.add(other);
                }
            }
        }
        return active.size() + transportedFields(spec);
    }

    /** A scalar's own properties, and each shape's overrides of them. */
    private static Stream<Map<Scalar.Property, Formula>> propertiesOf(Case spec, Scalar scalar) {
        return Stream.concat(
                Stream.of(scalar.properties()),
                spec.shapes().stream().map(shape -> shape.overrides().getOrDefault(scalar.name(), Map.of())));
    }

    private static Stream<Formula> formulasOf(Case spec, Scalar scalar) {
        Stream<Formula> inside = propertiesOf(spec, scalar).flatMap(properties -> properties.values().stream());
        Stream<Formula> onBoundaries = spec.boundaries().stream()
                .flatMap(boundary -> switch (boundary.scalars().get(scalar.name())) {
                    case Boundary.Value(Formula value) -> Stream.of(value);
                    case Boundary.Gradient(Formula gradient) -> Stream.of(gradient);
                    case Boundary.Flux(Formula flux) -> Stream.of(flux);
                    case Boundary.Film(Formula h, Formula ambient) -> Stream.of(h, ambient);
                    case null -> Stream.empty();
                });
        return Stream.concat(inside, onBoundaries);
    }
}
