package eddyline.solver.scalar;

import eddyline.formula.Formula;
import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Boundary;
import eddyline.model.Boundary.ScalarCondition;
import eddyline.model.Case;
import eddyline.model.CaseException;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.scheme.Quadrature;
import eddyline.solver.fv.BoundaryClosure;
import eddyline.solver.fv.Conductances;
import eddyline.solver.fv.Transport;
import eddyline.solver.setup.BoundaryMap;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.LocalFormula;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.PiecewiseFormula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Evaluates a scalar's boundary conditions, and writes them into its {@link BoundaryClosure}. */
public final class ScalarBoundary {
    private static final Formula ZERO = Formula.constant(0);
    private static final ScalarCondition INSULATED = new Boundary.Gradient(ZERO);
    /** The share of a face's flux that its last value may leave unbalanced before a better value is solved for. */
    private static final double TOLERATED_IMBALANCE = 0.1;

    /** The share of the imbalance at which that solve stops. */
    private static final double PRECISION = 1e-6;
    /** The cell Biot number above which a nonlinear flux is no longer extrapolated from a node inside a shape. */
    private static final double MOST_BURIED_BIOT = 0.3;

    private final String scalar;
    private final CellMesh mesh;
    private final BoundaryMap map;
    private final List<ScalarCondition> conditions = new ArrayList<>();
    /** For each scalar that a condition uses: its values by node, and a copy of those on the boundary. */
    private final List<double[][]> copies = new ArrayList<>();

    private final Term main;
    private final Term ambient;
    private final Term mainSlope;
    private final Quadrature quadrature;
    /** Where the formulas are being evaluated, and the middle of each face. */
    private final double[] x;

    private final double[] y;
    private final double[] middleX;
    private final double[] middleY;
    /** By face: the share of its mean that the present point stands for. */
    private final double[] weight;

    /** The scalar's own values, by face and by node; a condition that depends on them is linearised about the first. */
    private final double[] own;

    private final double[] ownByNode;
    private final boolean varies;
    private final boolean isNonlinear;
    /** By face, and empty unless some condition is nonlinear. */
    private final List<@Nullable LocalFormula> fluxes = new ArrayList<>();

    private final double[] resistance;
    private final double[] fluxPerUnit;
    private final SourceCurve curve = new SourceCurve(1);
    private double time;

    private static final class Term {
        final PiecewiseFormula formula;
        final double[] value;
        private final double[] atPoint;

        Term(PiecewiseFormula formula, int faces) {
            this.formula = formula;
            value = new double[faces];
            atPoint = new double[faces];
        }

        void add(double time, int point, double[] weight) {
            formula.evaluate(time, atPoint);
            for (int b = 0; b < value.length; b++) {
                value[b] = (point == 0 ? 0 : value[b]) + weight[b] * atPoint[b];
            }
        }
    }

    ScalarBoundary(String scalar, CellMesh mesh, Case spec, Map<String, double[]> nodeColumns, SolvedSources sources) {
        this.scalar = scalar;
        this.mesh = mesh;
        map = new BoundaryMap(spec);
        quadrature = Objects.requireNonNullElse(spec.numerics().quadrature(), Quadrature.MIDPOINT);
        ControlVolumes cells = mesh.cells;
        int count = cells.boundary.size();
        Map<String, double[]> columns = new HashMap<>();
        nodeColumns.keySet().forEach(name -> columns.put(name, new double[count]));
        x = new double[count];
        y = new double[count];
        columns.putAll(Map.of("x", x, "y", y));
        for (int b = 0; b < count; b++) {
            BoundaryFace face = cells.boundary.get(b);
            ScalarCondition condition = map.scalar(face, scalar);
            conditions.add(condition == null ? INSULATED : condition);
            // On a slanted wall a value belongs at the foot of the node's normal, and a flux in the face's middle.
            boolean atFoot = (condition instanceof Boundary.Value || condition instanceof Boundary.Film)
                    && !face.isOnSide()
                    && !isBuried(b);
            Point place = atFoot ? cells.point(cells.size + b) : face.point();
            x[b] = place.x();
            y[b] = place.y();
        }
        weight = new double[count];
        Arrays.fill(weight, 1);
        middleX = x.clone();
        middleY = y.clone();
        Function<ScalarCondition, Formula> solved = condition -> switch (condition) {
            case Boundary.Value value -> value.value();
            case Boundary.Film film -> sources.solvedFilm(film.h(), scalar);
            case Boundary.Flux _, Boundary.Gradient _ -> sources.solved(mainFormula(condition));
        };
        main = term(solved, columns);
        ambient = term(condition -> condition instanceof Boundary.Film film ? film.ambient() : ZERO, columns);
        mainSlope = term(condition -> solved.apply(condition).derivative(scalar), columns);
        own = Objects.requireNonNull(columns.get(scalar));
        ownByNode = Objects.requireNonNull(nodeColumns.get(scalar));
        nodeColumns.forEach((name, byNode) -> {
            if (!name.equals("x") && !name.equals("y") && uses(name)) {
                copies.add(new double[][] {byNode, columns.get(name)});
            }
        });
        varies = main.formula.varies() || ambient.formula.varies();
        isNonlinear = uses(scalar);
        resistance = new double[isNonlinear ? count : 0];
        fluxPerUnit = new double[resistance.length];
        IdentityHashMap<ScalarCondition, LocalFormula> shared = new IdentityHashMap<>();
        for (int b = 0; b < resistance.length; b++) {
            fluxes.add(shared.computeIfAbsent(conditions.get(b), condition -> {
                Formula formula = solved.apply(condition);
                if (condition instanceof Boundary.Value || !formula.uses(scalar)) {
                    return null;
                }
                return new LocalFormula(
                        condition instanceof Boundary.Film film
                                ? formula.timesShortfall(scalar, film.ambient())
                                : formula,
                        scalar,
                        columns);
            }));
        }
    }

    /** The flux into a face as a function of the value on it, until the next call; null if it is linear or given. */
    @Nullable
    SourceCurve fluxCurve(int b) {
        LocalFormula flux = isNonlinear ? fluxes.get(b) : null;
        return flux == null ? null : curve.clear().add(flux.moveTo(b, time), fluxPerUnit[b]);
    }

    /** The value about which a face's condition was last linearised. */
    double valueOn(int b) {
        return own[b];
    }

    /** Between a face with a {@link #fluxCurve} and its node, for a unit area. */
    double resistance(int b) {
        return resistance[b];
    }

    /**
     * A flux that depends on the face's own value is linearised about the last one, which is one Newton step towards
     * matching the conduction. Where that step has missed by much, this solves for the value.
     */
    void balanceFaces(double now, Transport transport, Conductances conductances) {
        time = now;
        copyColumns();
        for (int b = 0; b < resistance.length; b++) {
            int f = mesh.cells.interiorFaces + b;
            double conductivity = conductances.atBoundary[b];
            resistance[b] = conductivity > 0 ? Math.max(0, transport.volumes.distance[f] / conductivity) : 0;
            fluxPerUnit[b] = conditions.get(b) instanceof Boundary.Gradient ? conductances.onFace(b) : 1;
            SourceCurve flux = fluxCurve(b);
            if (flux != null && resistance[b] > 0) {
                double inside = transport.inside(b);
                double start = ownByNode[mesh.cells.owner[f]];
                ownByNode[mesh.cells.size + b] = balanced(flux, own[b], start, inside, resistance[b]);
            }
        }
    }

    /** The value at which a flux equals what is conducted, on the branch of the formula where the cell's value is. */
    private static double balanced(SourceCurve flux, double guess, double ofCell, double inside, double resistance) {
        double rise = guess - inside;
        if (Math.abs(resistance * flux.at(guess) - rise) <= TOLERATED_IMBALANCE * Math.abs(rise)
                && flux.isFiniteBetween(ofCell, guess)) {
            return guess;
        }
        double farthest = inside + resistance * flux.at(ofCell);
        return Double.isFinite(farthest)
                ? flux.firstCrossing(ofCell, farthest, (ofCell - inside) / resistance, 1 / resistance, PRECISION)
                : guess;
    }

    private boolean isBuried(int b) {
        return mesh.region.isBuried(mesh.cells.owner[mesh.cells.interiorFaces + b]);
    }

    private Term term(Function<ScalarCondition, Formula> formulaOf, Map<String, double[]> columns) {
        IdentityHashMap<ScalarCondition, Formula> formulas = new IdentityHashMap<>();
        return new Term(
                new PiecewiseFormula(
                        conditions.size(), b -> formulas.computeIfAbsent(conditions.get(b), formulaOf), columns),
                conditions.size());
    }

    public static Formula mainFormula(ScalarCondition condition) {
        return switch (condition) {
            case Boundary.Value value -> value.value();
            case Boundary.Gradient gradient -> gradient.gradient();
            case Boundary.Flux flux -> flux.flux();
            case Boundary.Film film -> film.h();
        };
    }

    public boolean uses(String variable) {
        return main.formula.uses(variable) || ambient.formula.uses(variable);
    }

    public boolean varies() {
        return varies;
    }

    /** Whether the conditions' part in the matrix can change. */
    boolean hasVaryingTransfer() {
        return isNonlinear
                || conditions.stream()
                        .anyMatch(condition ->
                                condition instanceof Boundary.Film film && PiecewiseFormula.varies(film.h()));
    }

    /** Whether a face's value is given, or as good as given by a film that conducts better than a cell does. */
    boolean holdsValue(int b, double conductivity) {
        int cell = mesh.cells.owner[mesh.cells.interiorFaces + b];
        return conditions.get(b) instanceof Boundary.Value
                || (conditions.get(b) instanceof Boundary.Film && main.value[b] * mesh.size(cell) > conductivity);
    }

    /** The same throughout a run, judged before it with the scalars at typical values. A weak film must not pass. */
    boolean alwaysHoldsValue(int b, Formula conductivity, CharacteristicScales scales) {
        if (!(conditions.get(b) instanceof Boundary.Film film)) {
            return conditions.get(b) instanceof Boundary.Value;
        }
        Point place = mesh.cells.boundary.get(b).point();
        double size = mesh.size(mesh.cells.owner[mesh.cells.interiorFaces + b]);
        return Arrays.stream(scales.times)
                .allMatch(time ->
                        scales.evaluate(film.h(), place, time) * size > scales.evaluate(conductivity, place, time));
    }

    /** The mean of the given and ambient values by area, or NaN if there are none. */
    public double typicalValue() {
        double sum = 0;
        double area = 0;
        for (int b = 0; b < conditions.size(); b++) {
            boolean isFilm = conditions.get(b) instanceof Boundary.Film;
            if (isFilm || conditions.get(b) instanceof Boundary.Value) {
                double faceArea = mesh.cells.area[mesh.cells.interiorFaces + b];
                sum += faceArea * (isFilm ? ambient : main).value[b];
                area += faceArea;
            }
        }
        return sum / area;
    }

    /** What the fluxes and films would bring in at t = 0 with the present values on the faces, where none is held. */
    double inflowAtFaceValues() {
        evaluate(0);
        double inflow = 0;
        for (int b = 0; b < conditions.size(); b++) {
            inflow += mesh.cells.area[mesh.cells.interiorFaces + b]
                    * switch (conditions.get(b)) {
                        case Boundary.Value _ -> Double.NaN;
                        case Boundary.Film _ -> main.value[b] * (ambient.value[b] - ownByNode[mesh.cells.size + b]);
                        case Boundary.Flux _, Boundary.Gradient _ -> main.value[b];
                    };
        }
        return inflow;
    }

    public boolean hasDirichletFace() {
        return conditions.stream().anyMatch(Boundary.Value.class::isInstance);
    }

    private void copyColumns() {
        for (double[][] copy : copies) {
            System.arraycopy(copy[0], mesh.cells.size, copy[1], 0, conditions.size());
        }
    }

    void evaluate(double now) {
        time = now;
        copyColumns();
        for (int b = 0; b < own.length && isNonlinear; b++) {
            // Extrapolated back from a buried node, a value that its own condition depends on could run away.
            if (isBuried(b) && !mesh.cells.boundary.get(b).isOnSide()) {
                own[b] = ownByNode[mesh.cells.owner[mesh.cells.interiorFaces + b]];
            }
        }
        for (int point = 0; point < quadrature.points(); point++) {
            for (int b = 0; b < x.length && quadrature.points() > 1; b++) {
                BoundaryFace face = mesh.cells.boundary.get(b);
                double length = mesh.lengthOf(mesh.cells.area[mesh.cells.interiorFaces + b], face.point());
                x[b] = middleX[b] - quadrature.offset(point) * length * face.normalY();
                y[b] = middleY[b] + quadrature.offset(point) * length * face.normalX();
                // About an axis a flux counts by the circle that it enters through; a value stays that of the face's
                // middle.
                boolean isSwept =
                        mesh.grid.isAxisymmetric() && middleY[b] > 0 && !(conditions.get(b) instanceof Boundary.Value);
                weight[b] = quadrature.weight(point) * (isSwept ? y[b] / middleY[b] : 1);
            }
            main.add(time, point, weight);
            ambient.add(time, point, weight);
            if (isNonlinear) {
                mainSlope.add(time, point, weight);
            }
        }
    }

    /** Writes the conditions as last evaluated. */
    void close(BoundaryClosure closure, Conductances conductances) {
        double[] conductivity = conductances.atBoundary;
        for (int b = 0; b < conditions.size(); b++) {
            double given = main.value[b];
            double slope = Double.isFinite(mainSlope.value[b]) ? mainSlope.value[b] : 0;
            double outside = ambient.value[b];
            if (!Double.isFinite(given + outside) || (given < 0 && conditions.get(b) instanceof Boundary.Film)) {
                throw unusable(b, Double.isFinite(outside) ? given : outside);
            }
            // A flux that depends on the boundary's own value, as radiation does, is linearised about it.
            double about = isNonlinear ? own[b] : outside;
            switch (conditions.get(b)) {
                case Boundary.Value _ -> closure.setDirichlet(b, given, conductivity[b]);
                case Boundary.Flux _ ->
                    closure.setRobin(b, given, Math.max(0, -slope), about, towardsFace(b, -slope, conductivity[b]));
                case Boundary.Film _ ->
                    closure.setRobin(
                            b,
                            given * (outside - about),
                            given + Math.max(0, slope * (about - outside)),
                            about,
                            conductivity[b]);
                case Boundary.Gradient _ -> closeGradient(closure, b, slope, conductances);
            }
        }
    }

    /**
     * The conductivity by which a flux is continued from a node to its face. Backwards from a buried node that only
     * holds while the flux curves little on the way, so the node's own value takes over as the flux steepens.
     */
    private double towardsFace(int b, double film, double conductivity) {
        if (!mainSlope.formula.uses(scalar) || !isBuried(b) || !(conductivity > 0)) {
            return conductivity;
        }
        double biot = film * mesh.cells.distance[mesh.cells.interiorFaces + b] / conductivity;
        return conductivity * (1 + Math.pow(biot / MOST_BURIED_BIOT, 4));
    }

    private void closeGradient(BoundaryClosure closure, int b, double slope, Conductances conductances) {
        double gradient = main.value[b];
        double between = conductances.atBoundary[b];
        if (between > 0 && (gradient != 0 || isNonlinear)) {
            double onFace = conductances.onFace(b);
            closure.setRobin(b, onFace * gradient, onFace * Math.max(0, -slope), isNonlinear ? own[b] : 0, between);
        } else {
            closure.setNeumann(b, gradient, between);
        }
    }

    private CaseException unusable(int b, double value) {
        BoundaryFace face = mesh.cells.boundary.get(b);
        return new CaseException(Problem.error(
                        ProblemCode.NOT_FINITE,
                        map.scalarKey(face, scalar),
                        "The condition for " + scalar + " on " + map.describe(face) + " comes out as "
                                + MessageText.number(value) + " at "
                                + MessageText.place(face.point(), mesh.grid.isOneDimensional()) + ".",
                        "Write its formula so that it stays finite, and a film coefficient not negative.")
                .at(face.point()));
    }
}
