package eddyline.solver.flow;

import eddyline.formula.Discontinuities;
import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.solver.setup.CellCoefficient;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.PiecewiseFormula;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The coefficients of the momentum equations in each cell: the case's formulas plus what its {@link FlowModel}s add. */
public final class Fluid {
    /** Read directly only by code that relies on a uniform density; the rest asks {@link #densityIn}. */
    public final double uniformDensity;
    /** Empty if it is {@link #uniformViscosity}. */
    public final double[] viscosity;
    /** NaN if it is not uniform. */
    public final double uniformViscosity;
    /** The K of a force −Ku per unit volume; empty if there is none. */
    public final double[] drag;
    /** Null if the shear on walls is resolved. */
    public final @Nullable WallTreatment wallTreatment;

    public final BoussinesqBuoyancy buoyancy;
    /** By key and then by node: those of the models' fields that have no transport equation. */
    public final Map<String, double[]> modelFields = new LinkedHashMap<>();

    private final ControlVolumes cells;
    private final boolean hasNamedModels;
    private final List<FlowModel> models = new ArrayList<>();
    /** The names of all that the coefficients depend on. */
    private final Set<String> inputs = new HashSet<>();

    private final CoefficientSum viscositySum;
    private final CoefficientSum dragSum;
    /** By direction. */
    private final List<BodyForce> forces = new ArrayList<>();

    private final boolean forceVaries;
    private double time;

    /** One component of the force, and its two parts. If the first is zero, the second is the whole itself. */
    private record BodyForce(CoefficientSum whole, Formula integrated, CoefficientSum sampled) {}

    /** @param columns x, y, the scalars and the models' fields, by node */
    public Fluid(Flow flow, CellMesh mesh, Map<String, double[]> columns) {
        cells = mesh.cells;
        uniformDensity = flow.density();
        Function<String, double[]> fields = name -> {
            inputs.add(name);
            return Objects.requireNonNull(columns.get(name), name);
        };
        buoyancy = new BoussinesqBuoyancy(flow, fields);
        models.add(buoyancy);
        for (Flow.ModelChoice choice : flow.models()) {
            models.add(((FlowModel.Factory) choice.type()).create(choice.constants(), fields));
        }
        hasNamedModels = !flow.models().isEmpty();
        flow.modelFields().forEach(field -> modelFields.put(field.key(), fields.apply(field.key())));
        flow.transportedFields()
                .forEach(field -> modelFields.remove(field.equation().name()));

        MomentumTerms terms = new MomentumTerms();
        terms.addViscosity(
                coefficient("flow.viscosity", flow.viscosity(), CellProperty.Range.NOT_NEGATIVE, mesh, columns));
        models.forEach(model -> model.contribute(terms));
        boolean isUniform = flow.viscosity().isConstant() && terms.viscosity.size() == 1;
        uniformViscosity = isUniform ? flow.viscosity().constantValue() : Double.NaN;
        viscositySum = new CoefficientSum(isUniform ? List.of() : terms.viscosity, cells.size);
        viscosity = viscositySum.value;
        dragSum = new CoefficientSum(terms.drag, cells.size);
        drag = dragSum.value;
        wallTreatment = terms.wallTreatment;
        for (Direction direction : Direction.ALL) {
            Formula formula = flow.force().along(direction);
            List<CellCoefficient> ofModels = terms.force.get(direction.index());
            List<CellCoefficient> all = new ArrayList<>(ofModels);
            if (!formula.isZero()) {
                all.addFirst(coefficient("flow.force", formula, CellProperty.Range.ANY, mesh, columns));
            }
            CoefficientSum whole = new CoefficientSum(all, cells.size);
            forces.add(
                    needsIntegrating(formula, mesh)
                            ? new BodyForce(whole, formula, new CoefficientSum(ofModels, cells.size))
                            : new BodyForce(whole, Formula.constant(0), whole));
        }
        forceVaries = forces.stream().anyMatch(force -> force.whole.varies);
    }

    /**
     * Values at the cells' centres miss where a jump lies. On a body-fitted mesh they also give a smooth force a false
     * curl, which is worth removing if that need be done only once.
     */
    private static boolean needsIntegrating(Formula force, CellMesh mesh) {
        boolean isOfPlace = (force.uses("x") || force.uses("y")) && !PiecewiseFormula.usesScalars(force);
        return isOfPlace && (Discontinuities.arePossible(force) || (mesh instanceof FittedMesh && !force.uses("t")));
    }

    private CellCoefficient coefficient(
            String key, Formula formula, CellProperty.Range range, CellMesh mesh, Map<String, double[]> columns) {
        inputs.addAll(formula.variables());
        return new CellProperty(
                mesh, Map.of(Materials.BASE, new CellProperty.Given(key, formula)), columns, range, mesh.fluid::isOpen);
    }

    /** The same in every cell, as no model changes the density yet. */
    public double densityIn(int cell) {
        return uniformDensity;
    }

    /** On a face of a mesh with these cells; uniform too. */
    public double densityOn(ControlVolumes volumes, int face) {
        return uniformDensity;
    }

    public boolean hasUniformViscosity() {
        return !Double.isNaN(uniformViscosity);
    }

    public double viscosityIn(int cell) {
        return hasUniformViscosity() ? uniformViscosity : viscosity[cell];
    }

    public boolean viscosityVaries() {
        return viscositySum.varies;
    }

    public boolean hasDrag() {
        return drag.length > 0;
    }

    public boolean hasForce() {
        return Direction.ALL.stream().anyMatch(direction -> force(direction).length > 0);
    }

    public boolean forceVaries() {
        return forceVaries;
    }

    /** Whether the case names a registered model, whose coefficients may depend on anything, the velocity included. */
    public boolean hasNamedModels() {
        return hasNamedModels;
    }

    /** Whether a scalar, or a model's transported field, acts on the flow. */
    public boolean uses(String scalar) {
        return inputs.contains(scalar);
    }

    /** Per unit volume; empty if there is none. */
    public double[] force(Direction direction) {
        return forces.get(direction.index()).whole.value;
    }

    /** The part of the force that is a formula of place and time, to be integrated along links. */
    public Formula integratedForce(Direction direction) {
        return forces.get(direction.index()).integrated;
    }

    /** The rest of the force, which is known only in the cells; empty if there is none. */
    public double[] sampledForce(Direction direction) {
        return forces.get(direction.index()).sampled.value;
    }

    /** How the force in each cell changes with a scalar there; empty if there is no force. */
    public double[] forceSlope(Direction direction, String scalar, double time) {
        return forces.get(direction.index()).whole.slope(scalar, time);
    }

    /** The time that it was last updated for. */
    public double time() {
        return time;
    }

    void update(FlowState state) {
        time = state.time();
        for (FlowModel model : models) {
            model.update(state);
        }
        // Formulas and pictures also read a field on the boundary, where it has its cell's value.
        for (double[] field : modelFields.values()) {
            for (int f = cells.interiorFaces; f < cells.faces; f++) {
                field[cells.neighbour[f]] = field[cells.owner[f]];
            }
        }
        viscositySum.update(time);
        dragSum.update(time);
        for (BodyForce force : forces) {
            force.whole.update(time);
            if (!force.integrated.isZero()) {
                force.sampled.update(time);
            }
        }
    }

    void afterStep(FlowState state, double step) {
        models.forEach(model -> model.afterStep(state, step));
    }
}
