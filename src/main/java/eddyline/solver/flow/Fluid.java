package eddyline.solver.flow;

import eddyline.formula.Discontinuities;
import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.Materials;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.PiecewiseFormula;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** The viscosity and the body force, buoyancy included, in each cell. */
public final class Fluid {
    public final double density;
    /** Empty if it is {@link #uniformViscosity}. */
    public final double[] viscosity;
    /** NaN if it is not uniform. */
    public final double uniformViscosity;

    /** By node; empty without buoyancy. */
    public final double[] buoyantScalar;

    private final Flow flow;
    private final CellProperty viscosityFormula;
    private final CellProperty[] forceFormula = new CellProperty[2];
    private final double[][] force = new double[2][];
    private final double[][] sampledForce = new double[2][];
    private final Formula[] integratedForce = new Formula[2];
    private final boolean viscosityVaries;
    private final boolean forceVaries;
    private boolean stale = true;
    private double time;

    public Fluid(Flow flow, CellMesh mesh, Map<String, double[]> columns) {
        this.flow = flow;
        density = flow.density();
        viscosityFormula = property("flow.viscosity", flow.viscosity(), CellProperty.Range.NOT_NEGATIVE, mesh, columns);
        uniformViscosity = flow.viscosity().isConstant() ? flow.viscosity().constantValue() : Double.NaN;
        viscosity = new double[hasUniformViscosity() ? 0 : mesh.cells.size];
        Flow.Buoyancy buoyancy = flow.buoyancy();
        buoyantScalar = buoyancy == null ? new double[0] : Objects.requireNonNull(columns.get(buoyancy.scalar()));
        for (Direction direction : Direction.values()) {
            Formula formula = flow.force().along(direction);
            forceFormula[direction.index()] = property("flow.force", formula, CellProperty.Range.ANY, mesh, columns);
            int buoyantCells = buoyancyPerDegree(direction) == 0 ? 0 : mesh.cells.size;
            force[direction.index()] = new double[formula.isZero() ? buoyantCells : mesh.cells.size];
            boolean isIntegrated = needsIntegrating(formula, mesh);
            integratedForce[direction.index()] = isIntegrated ? formula : Formula.constant(0);
            sampledForce[direction.index()] = isIntegrated ? new double[buoyantCells] : force(direction);
        }
        viscosityVaries = viscosityFormula.varies();
        forceVaries = buoyancy != null || Arrays.stream(forceFormula).anyMatch(CellProperty::varies);
    }

    /**
     * Values at the cells' centres miss where a jump lies. On a body-fitted mesh they also give a smooth force a false
     * curl, which is worth removing if that need be done only once.
     */
    private static boolean needsIntegrating(Formula force, CellMesh mesh) {
        boolean isOfPlace = (force.uses("x") || force.uses("y")) && !PiecewiseFormula.usesScalars(force);
        return isOfPlace && (Discontinuities.arePossible(force) || (mesh instanceof FittedMesh && !force.uses("t")));
    }

    private static CellProperty property(
            String key, Formula formula, CellProperty.Range range, CellMesh mesh, Map<String, double[]> columns) {
        return new CellProperty(
                mesh, Map.of(Materials.BASE, new CellProperty.Given(key, formula)), columns, range, mesh.fluid::isOpen);
    }

    public boolean hasUniformViscosity() {
        return !Double.isNaN(uniformViscosity);
    }

    public double viscosityIn(int cell) {
        return hasUniformViscosity() ? uniformViscosity : viscosity[cell];
    }

    public boolean viscosityVaries() {
        return viscosityVaries;
    }

    public boolean hasForce() {
        return force[0].length + force[1].length > 0;
    }

    public boolean forceVaries() {
        return forceVaries;
    }

    /** Whether a scalar acts on the flow. */
    public boolean uses(String scalar) {
        return isBuoyant(scalar)
                || viscosityFormula.uses(scalar)
                || Arrays.stream(forceFormula).anyMatch(formula -> formula.uses(scalar));
    }

    private boolean isBuoyant(String scalar) {
        Flow.Buoyancy buoyancy = flow.buoyancy();
        return buoyancy != null && buoyancy.scalar().equals(scalar);
    }

    public double buoyancyPerDegree(Direction direction) {
        Flow.Buoyancy buoyancy = flow.buoyancy();
        return buoyancy == null ? 0 : -density * buoyancy.expansion() * direction.of(buoyancy.gravity());
    }

    /** The rise in pressure along a step that bears the buoyancy of fluid with a value of the scalar. */
    double buoyantRise(double scalar, Point step) {
        Flow.Buoyancy buoyancy = flow.buoyancy();
        return buoyancy == null
                ? 0
                : (scalar - buoyancy.reference())
                        * (buoyancyPerDegree(Direction.X) * step.x() + buoyancyPerDegree(Direction.Y) * step.y());
    }

    /** Per unit volume; empty if there is none. */
    public double[] force(Direction direction) {
        return force[direction.index()];
    }

    /** The part of the force that is a formula of place and time, to be integrated along links. */
    public Formula integratedForce(Direction direction) {
        return integratedForce[direction.index()];
    }

    /** The rest of the force, which is known only in the cells; empty if there is none. */
    public double[] sampledForce(Direction direction) {
        return sampledForce[direction.index()];
    }

    /** How the force in each cell changes with a scalar there; empty if it does not. */
    public double[] forceSlope(Direction direction, String scalar, double time) {
        CellProperty formula = forceFormula[direction.index()];
        double buoyant = isBuoyant(scalar) ? buoyancyPerDegree(direction) : 0;
        double[] slope = new double[buoyant != 0 || formula.uses(scalar) ? force(direction).length : 0];
        if (formula.uses(scalar)) {
            formula.derivative(scalar).atCentres(time, slope);
        }
        Arrays.setAll(slope, cell -> slope[cell] + buoyant);
        return slope;
    }

    /** When it was last updated for. */
    public double time() {
        return time;
    }

    public void update(double now) {
        time = now;
        if (!hasUniformViscosity() && (stale || viscosityVaries)) {
            viscosityFormula.atCentres(time, viscosity);
        }
        Flow.Buoyancy buoyancy = flow.buoyancy();
        for (int d = 0; d < force.length && (stale || forceVaries); d++) {
            double[] along = force[d];
            if (along.length > 0) {
                forceFormula[d].atCentres(time, along);
            }
            double perDegree = buoyancyPerDegree(Direction.ALL.get(d));
            for (int cell = 0; buoyancy != null && cell < along.length; cell++) {
                along[cell] += perDegree * (buoyantScalar[cell] - buoyancy.reference());
            }
            if (buoyancy != null && !integratedForce[d].isZero()) {
                Arrays.setAll(sampledForce[d], cell -> perDegree * (buoyantScalar[cell] - buoyancy.reference()));
            }
        }
        stale = false;
    }
}
