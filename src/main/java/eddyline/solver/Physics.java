package eddyline.solver;

import eddyline.mesh.CellMesh;
import eddyline.mesh.CutGrid;
import eddyline.model.Algorithm;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.model.MeshSpec;
import eddyline.model.Numerics.Arrangement;
import eddyline.model.Scalar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The equations of a case on its mesh, and their present values. How they are solved is not its concern. */
final class Physics {
    final Case problem;
    final CellMesh mesh;
    final Scales scales;
    final Plan plan;
    final Journal journal;
    /** Null if nothing moves. */
    final @Nullable Motion motion;
    /** Null unless there is a pressure. */
    final @Nullable IncompressibleFlow flow;

    /** The case's own scalars. */
    final List<ScalarEquation> scalars = new ArrayList<>();
    /** All that is solved on the cells: Burgers' velocity, then the scalars. */
    final List<ScalarEquation> cellEquations = new ArrayList<>();
    /** Those of the motion, then those on the cells. */
    final List<Equation> equations = new ArrayList<>();

    Physics(Case problem, Journal journal) {
        this(problem, journal, true, MemoryLimit.ofHeap(), null);
    }

    Physics(Case problem, Journal journal, boolean allowsFastPath, MemoryLimit limit, @Nullable Algorithm kept) {
        this.problem = problem;
        this.journal = journal;
        boolean isStaggered = Plan.hasPressure(problem) && problem.numerics().arrangement() == Arrangement.STAGGERED;
        boolean isPeriodic = !problem.domain().periodic().isEmpty();
        mesh = CellMesh.of(
                problem, !isStaggered || isPeriodic || !problem.scalars().isEmpty());
        DrawingChecks.check(problem, mesh, journal);
        scales = new Scales(problem, mesh);
        plan = new Plan(problem, scales, mesh.cells.size, allowsFastPath, limit, kept);
        plan.record(journal);
        Map<String, double[]> columns = new HashMap<>();
        if (problem.formulasInside().anyMatch(formula -> formula.uses("x") || formula.uses("y"))) {
            columns.putAll(Map.of("x", mesh.cells.x(), "y", mesh.cells.y()));
        }
        problem.scalars().forEach(scalar -> columns.put(scalar.name(), new double[mesh.cells.nodes()]));
        Flow given = problem.flow();
        flow = given == null || !Plan.hasPressure(problem) ? null : flowOf(given, columns, isStaggered);
        motion = given == null ? null : motionOf(given, columns);
        if (motion instanceof BurgersFlow burgers) {
            cellEquations.addAll(burgers.components);
        }
        SolvedSources sources = new SolvedSources(problem, mesh, scales, plan.isExplicit());
        for (Scalar scalar : problem.scalars()) {
            ScalarEquation equation = new ScalarEquation(
                    scalar, problem, mesh, scales, columns, motion == null ? null : plan.convection(scalar), sources);
            if (motion != null) {
                equation.carriedBy(motion);
            }
            equation.transport().advective =
                    flow != null && plan.isSteady && !plan.isExplicit() && equation.hasUniformCapacity();
            scalars.add(equation);
        }
        cellEquations.addAll(scalars);
        equations.addAll(motion == null ? List.of() : motion.equations());
        equations.addAll(cellEquations);
    }

    private IncompressibleFlow flowOf(Flow given, Map<String, double[]> columns, boolean isStaggered) {
        Fluid fluid = new Fluid(given, mesh, columns);
        if (isStaggered) {
            return new StaggeredFlow((CutGrid) mesh, fluid, new FlowBoundary(mesh, problem, journal), plan, journal);
        }
        CellMesh wet = mesh.withoutSolids();
        return new CollocatedFlow(
                mesh, wet, fluid, new FlowBoundary(wet, problem, journal), problem, scales, plan, journal);
    }

    private Motion motionOf(Flow given, Map<String, double[]> columns) {
        if (flow == null) {
            return given.model() == Flow.Model.BURGERS
                    ? new BurgersFlow(problem, given, mesh, scales, columns, plan.flowConvection())
                    : new PrescribedFlow(mesh, given.velocity(), problem.mesh().fitting() instanceof MeshSpec.Imported);
        }
        double tolerance = plan.solverTolerance(LinearSystem.TIGHT_SOLVE);
        if (plan.algorithm == Algorithm.VORTICITY && flow instanceof StaggeredFlow staggered) {
            VorticityChecks.checkMesh(staggered);
            return new VorticityFlow(staggered, plan.flowConvection(), plan.pressureSolver(), tolerance, journal);
        }
        NavierStokes navierStokes = new NavierStokes(flow);
        if (plan.isExplicit()) {
            navierStokes.useProjection(plan.algorithm == Algorithm.SMAC, plan.pressureSolver(), tolerance, journal);
        }
        return navierStokes;
    }

    /** The same case on a coarser mesh, with the same algorithm and in the memory that this one leaves. */
    Physics onCoarserMesh(Case coarse) {
        return new Physics(coarse, new Journal(), true, new MemoryLimit(plan.memory.coarseLimit), plan.algorithm);
    }

    /** Evaluates every rate at the present values. */
    void evaluate(double time) {
        if (motion != null) {
            motion.evaluate(time);
        }
        for (int e = 0; e < cellEquations.size(); e++) {
            cellEquations.get(e).evaluate(time);
        }
    }

    /** The same from the nodes' values alone, with no trace of earlier evaluations. */
    void evaluateAfresh(double time) {
        cellEquations.forEach(ScalarEquation::forgetBoundaryValues);
        // A condition that depends on the boundary's own value is a Newton step nearer to it at each pass.
        boolean iterates = cellEquations.stream().anyMatch(equation -> equation.boundary.varies());
        for (int pass = 0; pass < (iterates ? 5 : 1); pass++) {
            evaluate(time);
        }
    }

    /** This, or if its fast path lists too few faces to look at, a copy of its present state that lists them all. */
    Physics withListedFaces(double time) {
        if (!(flow instanceof StaggeredFlow) || !plan.needsOnlyRates()) {
            return this;
        }
        Physics copy = new Physics(problem, new Journal(), false, new MemoryLimit(plan.memory.limit), plan.algorithm);
        Map<String, double[]> copies = copy.solution();
        solution()
                .forEach((name, values) ->
                        System.arraycopy(values, 0, Objects.requireNonNull(copies.get(name)), 0, values.length));
        copy.evaluate(time);
        return copy;
    }

    /** The scalars that act on the flow, directly or through one another. */
    List<ScalarEquation> activeScalars() {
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
    List<Evolving> steppedStates() {
        List<Evolving> states = new ArrayList<>();
        equations.forEach(equation -> states.add(equation.transport().state));
        cellEquations.forEach(equation -> states.add(equation.ledger.totals));
        states.addAll(flow == null ? List.of() : flow.otherStates().values());
        return states;
    }

    double cellPeclet() {
        return equations.stream().mapToDouble(this::cellPeclet).max().orElse(0);
    }

    double cellPeclet(Equation equation) {
        Transport transport = equation.transport();
        return transport.convection == null ? 0 : equation.cellPeclet();
    }

    /**
     * Every array that holds a part of the solution, under the name that checkpoints store it by. A name with a space
     * cannot be a user's scalar. Checkpoints of format 1 go by this order, so add new arrays at the end.
     */
    Map<String, double[]> solution() {
        Map<String, double[]> arrays = new LinkedHashMap<>();
        equations.forEach(equation -> arrays.put(equation.name(), equation.transport().value));
        if (flow != null) {
            arrays.put("flow pressure", flow.pressure);
            flow.otherStates().forEach((name, state) -> arrays.put(name, state.value));
            if (motion instanceof VorticityFlow vorticity) {
                vorticity.flow.components.forEach(
                        component -> arrays.put("staggered " + component.name(), component.velocity));
                arrays.put("stream function", vorticity.psi());
            }
        }
        return arrays;
    }

    String place(Spot spot) {
        return Words.place(spot.point(), mesh.grid.isOneDimensional());
    }
}
