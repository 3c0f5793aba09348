package eddyline.solver.system;

import eddyline.mesh.CellMesh;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics.Arrangement;
import eddyline.model.Scalar;
import eddyline.model.registry.FlowModelType.TransportedField;
import eddyline.solver.MemoryLimit;
import eddyline.solver.flow.BurgersFlow;
import eddyline.solver.flow.FlowBoundary;
import eddyline.solver.flow.Fluid;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.NavierStokes;
import eddyline.solver.flow.PrescribedFlow;
import eddyline.solver.flow.VelocityModel;
import eddyline.solver.flow.collocated.CollocatedFlow;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.flow.vorticity.VorticityChecks;
import eddyline.solver.flow.vorticity.VorticityFlow;
import eddyline.solver.fv.LinearSystem;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.scalar.SolvedSources;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.ResolvedNumerics;
import eddyline.solver.setup.RunReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The equations of a case on its mesh, and their present values. How they are solved is not its concern. */
public final class EquationSet {
    /** Newton steps for a boundary condition that depends on its own value, when starting from its cell's value. */
    private static final int BOUNDARY_PASSES = 5;

    public final Case spec;
    public final CellMesh mesh;
    public final CharacteristicScales scales;
    public final ResolvedNumerics numerics;
    public final RunReport report;
    /** Null if nothing moves. */
    public final @Nullable VelocityModel velocityModel;
    /** Null unless there is a pressure. */
    public final @Nullable IncompressibleFlow flow;

    /** By key and then by node: the fields of the flow models. */
    public final Map<String, double[]> modelFields = new LinkedHashMap<>();
    /** The case's own scalars, then the flow models' transported fields. */
    public final List<ScalarEquation> scalars = new ArrayList<>();
    /** All that is solved on the cells: Burgers' velocity, then the scalars. */
    public final List<ScalarEquation> cellEquations = new ArrayList<>();
    /** Those of the velocity model, then those on the cells. */
    public final List<TransportEquation> equations = new ArrayList<>();

    public EquationSet(Case spec, RunReport report) {
        this(spec, report, true, MemoryLimit.ofHeap(), null);
    }

    public EquationSet(
            Case spec, RunReport report, boolean allowsFastPath, MemoryLimit limit, @Nullable Algorithm kept) {
        this.spec = spec;
        this.report = report;
        boolean isStaggered =
                ResolvedNumerics.hasPressure(spec) && spec.numerics().arrangement() == Arrangement.STAGGERED;
        boolean isPeriodic = !spec.domain().periodic().isEmpty();
        Flow given = spec.flow();
        boolean hasModels = given != null && !given.models().isEmpty();
        mesh = CellMesh.of(
                spec, !isStaggered || isPeriodic || hasModels || !spec.scalars().isEmpty());
        DrawingChecks.check(spec, mesh, report);
        scales = new CharacteristicScales(spec, mesh);
        numerics = new ResolvedNumerics(spec, scales, mesh.cells.size, allowsFastPath, limit, kept);
        numerics.record(report);
        Map<String, double[]> columns = new HashMap<>();
        if (hasModels || spec.formulasInside().anyMatch(formula -> formula.uses("x") || formula.uses("y"))) {
            columns.putAll(Map.of("x", mesh.cells.x(), "y", mesh.cells.y()));
        }
        spec.scalars().forEach(scalar -> columns.put(scalar.name(), new double[mesh.cells.nodes()]));
        if (given != null) {
            given.modelFields().forEach(field -> modelFields.put(field.key(), new double[mesh.cells.nodes()]));
            columns.putAll(modelFields);
        }
        flow = given == null || !ResolvedNumerics.hasPressure(spec) ? null : flowOf(given, columns, isStaggered);
        velocityModel = given == null ? null : velocityModelOf(given, columns);
        SolvedSources sources = new SolvedSources(spec, mesh, scales, numerics.isExplicit());
        for (Scalar scalar : spec.scalars()) {
            scalars.add(new ScalarEquation(scalar, spec, mesh, scales, columns, advectionOf(scalar), sources));
        }
        for (TransportedField field : given == null ? List.<TransportedField>of() : given.transportedFields()) {
            Case bounded = TransportedFields.withConditionsOf(field, spec);
            scalars.add(new ScalarEquation(
                    field.equation(), bounded, mesh, scales, columns, advectionOf(field.equation()), sources));
        }
        cellEquations.addAll(velocityModel == null ? List.of() : velocityModel.cellEquations());
        cellEquations.addAll(scalars);
        equations.addAll(velocityModel == null ? List.of() : velocityModel.equations());
        equations.addAll(cellEquations);
    }

    private ScalarEquation.@Nullable Advection advectionOf(Scalar scalar) {
        // An iterated flow conserves mass only once it has converged.
        boolean isIterated = flow != null && numerics.isSteady && !numerics.isExplicit();
        return velocityModel == null
                ? null
                : new ScalarEquation.Advection(velocityModel, numerics.convection(scalar), isIterated);
    }

    private IncompressibleFlow flowOf(Flow given, Map<String, double[]> columns, boolean isStaggered) {
        Fluid fluid = new Fluid(given, mesh, columns);
        if (isStaggered) {
            return new StaggeredFlow((CutGrid) mesh, fluid, new FlowBoundary(mesh, spec, report), numerics, report);
        }
        CellMesh wet = mesh.withoutSolids();
        return new CollocatedFlow(
                mesh, wet, fluid, new FlowBoundary(wet, spec, report), spec, scales, numerics, report);
    }

    private VelocityModel velocityModelOf(Flow given, Map<String, double[]> columns) {
        if (flow == null) {
            return given.model() == Flow.Model.BURGERS
                    ? new BurgersFlow(spec, given, mesh, scales, columns, numerics.flowConvection())
                    : new PrescribedFlow(mesh, given.velocity(), spec.mesh().fitting() instanceof MeshSpec.Imported);
        }
        double tolerance = numerics.solverTolerance(LinearSystem.TIGHT_SOLVE);
        if (numerics.algorithm == Algorithm.VORTICITY && flow instanceof StaggeredFlow staggered) {
            VorticityChecks.checkMesh(staggered);
            return new VorticityFlow(
                    staggered, numerics.flowConvection(), numerics.pressureSolver(), tolerance, report);
        }
        NavierStokes navierStokes = new NavierStokes(flow);
        if (numerics.isExplicit()) {
            navierStokes.useProjection(
                    numerics.algorithm == Algorithm.SMAC, numerics.pressureSolver(), tolerance, report);
        }
        return navierStokes;
    }

    /** The same case on a coarser mesh, with the same algorithm and in the memory that this one leaves. */
    public EquationSet onCoarserMesh(Case coarse) {
        return new EquationSet(
                coarse, new RunReport(), true, new MemoryLimit(numerics.memory.coarseLimit), numerics.algorithm);
    }

    /** Evaluates every rate at the present values. */
    public void evaluate(double time) {
        evaluate(time, null);
    }

    /** See {@link ScalarEquation#evaluate(double, Direction)}. */
    public void evaluate(double time, @Nullable Direction only) {
        if (velocityModel != null) {
            velocityModel.evaluate(time);
        }
        for (int e = 0; e < cellEquations.size(); e++) {
            cellEquations.get(e).evaluate(time, only);
        }
    }

    /** The same from the nodes' values alone, with no trace of earlier evaluations. */
    public void evaluateAfresh(double time) {
        cellEquations.forEach(ScalarEquation::forgetBoundaryValues);
        // A condition that depends on the boundary's own value is a Newton step nearer to it at each pass.
        boolean iterates = cellEquations.stream().anyMatch(equation -> equation.boundary.varies());
        for (int pass = 0; pass < (iterates ? BOUNDARY_PASSES : 1); pass++) {
            evaluate(time);
        }
    }

    /** After an accepted step of a transient: lets the flow models move on, and leaves the rates evaluated. */
    public void afterStep(double time, double step) {
        if (flow != null && flow.fluid.hasNamedModels()) {
            flow.afterStep(time, step);
            evaluate(time);
        }
    }

    public boolean solvesForPressure() {
        return velocityModel != null && velocityModel.solvesForPressure();
    }

    public boolean solvesForVelocity() {
        return velocityModel == null || velocityModel.solvesForVelocity();
    }

    /** This, or if its fast path lists too few faces to look at, a copy of its present state that lists them all. */
    public EquationSet withListedFaces(double time) {
        if (flow == null || spec.numerics().arrangement() != Arrangement.STAGGERED || !numerics.needsOnlyRates()) {
            return this;
        }
        EquationSet copy = new EquationSet(
                spec, new RunReport(), false, new MemoryLimit(numerics.memory.limit), numerics.algorithm);
        Map<String, double[]> copies = copy.solution();
        solution()
                .forEach((name, values) ->
                        System.arraycopy(values, 0, Objects.requireNonNull(copies.get(name)), 0, values.length));
        copy.evaluate(time);
        return copy;
    }

    /** The scalars that act on the flow, directly or through one another. */
    public List<ScalarEquation> activeScalars() {
        List<ScalarEquation> active = new ArrayList<>();
        for (int round = 0; flow != null && round < scalars.size(); round++) {
            for (ScalarEquation scalar : scalars) {
                boolean acts =
                        flow.fluid.uses(scalar.name()) || active.stream().anyMatch(other -> other.uses(scalar.name()));
                if (acts && !active.contains(scalar)) {
                    active.add(scalar);
                }
            }
        }
        return active;
    }

    /** What a time scheme advances: every equation, and the totals of every balance. */
    public List<OdeState> steppedStates() {
        List<OdeState> states = new ArrayList<>();
        equations.forEach(equation -> states.add(equation.transport().state));
        cellEquations.forEach(equation -> states.add(equation.balance.totals));
        states.addAll(flow == null ? List.of() : flow.otherStates().values());
        return states;
    }

    public double cellPeclet() {
        return equations.stream().mapToDouble(this::cellPeclet).max().orElse(0);
    }

    public double cellPeclet(TransportEquation equation) {
        Transport transport = equation.transport();
        return transport.convection == null ? 0 : equation.cellPeclet();
    }

    /**
     * Every array that holds a part of the solution, under the name that checkpoints store it by. A name with a space
     * cannot be a user's scalar. Checkpoints of format 1 go by this order, so add new arrays at the end.
     */
    public Map<String, double[]> solution() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        equations.forEach(equation -> arrays.put(equation.name(), equation.transport().value));
        if (flow != null) {
            arrays.put("flow pressure", flow.pressure);
            flow.otherStates().forEach((name, state) -> arrays.put(name, state.value));
            arrays.putAll(Objects.requireNonNull(velocityModel).otherArrays());
            arrays.putAll(flow.fluid.modelFields);
        }
        return arrays;
    }

    public String place(NodeRef nodeRef) {
        return MessageText.place(nodeRef.point(), mesh.grid.isOneDimensional());
    }
}
