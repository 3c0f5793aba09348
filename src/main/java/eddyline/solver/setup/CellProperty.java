package eddyline.solver.setup;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.model.CaseException;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A property over the cells, given by one formula that shapes may override. */
public final class CellProperty implements CellCoefficient {
    /** The values that make physical sense. */
    public enum Range {
        ANY("finite", Double::isFinite),
        NOT_NEGATIVE("zero or positive", value -> value >= 0 && Double.isFinite(value)),
        POSITIVE("positive", value -> value > 0 && Double.isFinite(value));

        private final String wanted;

        @SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
        private final DoublePredicate test;

        Range(String wanted, DoublePredicate test) {
            this.wanted = wanted;
            this.test = test;
        }
    }

    /** A formula, and its key in the case file. */
    public record Given(String key, Formula formula) {}

    public final Materials materials;

    private final CellMesh mesh;
    private final Map<Integer, Given> byMaterial;
    private final Map<String, double[]> columns;
    private final Range range;
    private final IntPredicate applies;
    private final PiecewiseFormula atCentres;
    private double time;

    /**
     * @param byMaterial by the index of a shape, and {@link Materials#BASE}
     * @param columns x, y and the scalars, by node
     * @param applies the cells in which the property means anything; elsewhere it is 0
     */
    public CellProperty(
            CellMesh mesh,
            Map<Integer, Given> byMaterial,
            Map<String, double[]> columns,
            Range range,
            IntPredicate applies) {
        this(mesh, mesh.materials(shapesOf(byMaterial)), byMaterial, columns, range, applies);
    }

    private CellProperty(
            CellMesh mesh,
            Materials materials,
            Map<Integer, Given> byMaterial,
            Map<String, double[]> columns,
            Range range,
            IntPredicate applies) {
        this.mesh = mesh;
        this.materials = materials;
        this.byMaterial = byMaterial;
        this.columns = columns;
        this.range = range;
        this.applies = applies;
        Formula base = formula(Materials.BASE);
        atCentres = materials.isUniform()
                ? new PiecewiseFormula(mesh.cells.size, base, columns)
                : new PiecewiseFormula(
                        mesh.cells.size,
                        cell -> materials.atCentre(cell) == Materials.BASE ? base : formula(materials.atCentre(cell)),
                        columns);
    }

    private static int[] shapesOf(Map<Integer, Given> byMaterial) {
        return byMaterial.keySet().stream()
                .mapToInt(Integer::intValue)
                .filter(material -> material != Materials.BASE)
                .sorted()
                .toArray();
    }

    /** The derivative with respect to a variable. It may be infinite, as that of a square root is at 0. */
    public CellProperty derivative(String variable) {
        Map<Integer, Given> slopes = new HashMap<>();
        byMaterial.forEach((material, given) ->
                slopes.put(material, new Given(given.key(), given.formula().derivative(variable))));
        return new CellProperty(mesh, materials, slopes, columns, Range.ANY, cell -> false);
    }

    @Override
    public void addSlope(String scalar, double now, double[] slope) {
        if (uses(scalar)) {
            double[] own = new double[slope.length];
            derivative(scalar).atCentres(now, own);
            Arrays.setAll(slope, cell -> slope[cell] + own[cell]);
        }
    }

    /** The formulas by material, each as a function of one scalar. */
    public Map<Integer, LocalFormula> asFunctionsOf(String scalar) {
        Map<Integer, LocalFormula> functions = new HashMap<>();
        byMaterial.forEach(
                (material, given) -> functions.put(material, new LocalFormula(given.formula(), scalar, columns)));
        return functions;
    }

    public Formula formula(int material) {
        return Objects.requireNonNull(byMaterial.get(material)).formula();
    }

    public String key(int material) {
        return Objects.requireNonNull(byMaterial.get(material)).key();
    }

    public List<Formula> formulas() {
        return byMaterial.values().stream().map(Given::formula).toList();
    }

    public boolean uses(String variable) {
        return formulas().stream().anyMatch(formula -> formula.uses(variable));
    }

    @Override
    public boolean varies() {
        return formulas().stream().anyMatch(PiecewiseFormula::varies);
    }

    public boolean isZero() {
        return formulas().stream().allMatch(Formula::isZero);
    }

    public boolean isUniform() {
        return materials.isUniform() && formula(Materials.BASE).isConstant();
    }

    /** Overwrites {@code out} with the value of the material at each cell's centre. */
    @Override
    public void atCentres(double now, double[] out) {
        time = now;
        atCentres.evaluate(time, out);
        for (int cell = 0; cell < mesh.cells.size; cell++) {
            if (!range.test.test(out[cell])) {
                // A cut cell's centre may lie inside a solid, where the formula need not be valid.
                if (applies.test(cell) && !mesh.region.isBuried(cell)) {
                    throw outOfRange(cell, out[cell]);
                }
                out[cell] = applies.test(cell) ? fromNeighbour(cell, out) : 0;
            }
        }
    }

    private double fromNeighbour(int cell, double[] values) {
        ControlVolumes cells = mesh.cells;
        for (int f = 0; f < cells.interiorFaces; f++) {
            if ((cells.owner[f] == cell || cells.neighbour[f] == cell)
                    && range.test.test(values[cells.opposite(f, cell)])) {
                return values[cells.opposite(f, cell)];
            }
        }
        throw outOfRange(cell, values[cell]);
    }

    /** Overwrites {@code out} with the mean over each cell's materials. */
    public void averages(double now, double[] out) {
        atCentres(now, out);
        materials.mixedCells().forEach((cell, parts) -> {
            double sum = 0;
            for (Materials.Part part : parts) {
                sum += part.share() * of(part.material(), cell, out[cell]);
            }
            out[cell] = sum;
        });
    }

    /** A material's value in a cell at the time last evaluated, or the fallback if its formula fails there. */
    public double of(int material, int cell, double fallback) {
        Formula formula = formula(material);
        double value = formula.isConstant() ? formula.constantValue() : formula.evaluate(name -> valueOf(name, cell));
        return range.test.test(value) ? value : fallback;
    }

    /** A material's value in a cell with one variable replaced by {@code value}. The range is not checked. */
    public double evaluateWith(int material, int cell, String variable, double value) {
        return formula(material).evaluate(name -> name.equals(variable) ? value : valueOf(name, cell));
    }

    private double valueOf(String variable, int cell) {
        return variable.equals("t") ? time : Objects.requireNonNull(columns.get(variable))[cell];
    }

    public IntStream overridingShapes() {
        return Arrays.stream(shapesOf(byMaterial));
    }

    /**
     * As {@link #of}, for a shape that may not override this property, and then has the underlying material's value.
     */
    public double within(int shape, int cell, double fallback) {
        int beneath = materials.mixedCells().containsKey(cell) ? Materials.BASE : materials.atCentre(cell);
        return of(byMaterial.containsKey(shape) && shape != Materials.BASE ? shape : beneath, cell, fallback);
    }

    private CaseException outOfRange(int cell, double value) {
        Given given = Objects.requireNonNull(byMaterial.get(materials.atCentre(cell)));
        Point point = mesh.cells.point(cell);
        StringBuilder state = new StringBuilder(MessageText.place(point, mesh.grid.isOneDimensional()));
        for (String name : given.formula().variables()) {
            if (!name.equals("x") && !name.equals("y")) {
                state.append(", ").append(name).append(" = ").append(MessageText.number(valueOf(name, cell)));
            }
        }
        String what = given.key().substring(given.key().lastIndexOf('.') + 1);
        return new CaseException(Problem.error(
                        ProblemCode.PROPERTY_OUT_OF_RANGE,
                        given.key(),
                        "The " + what + " is " + MessageText.number(value) + " at " + state + ".",
                        "Write its formula so that it stays " + range.wanted + ", for example with max or if.")
                .at(point));
    }
}
