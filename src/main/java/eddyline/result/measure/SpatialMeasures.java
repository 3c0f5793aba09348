package eddyline.result.measure;

import eddyline.formula.Evaluator;
import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.Region;
import eddyline.model.Flow;
import eddyline.model.Measure;
import eddyline.model.Point;
import eddyline.result.BoundaryReadings;
import eddyline.result.Snapshot;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;

/** Evaluates a measure's quantity at one instant. NaN stands for no value. */
public final class SpatialMeasures {

    private static final double GAUSS_OFFSET = 0.5 / Math.sqrt(3);

    private final CellMesh mesh;
    private final BoundaryReadings boundaries;

    public SpatialMeasures(CellMesh mesh, BoundaryReadings boundaries) {
        this.mesh = mesh;
        this.boundaries = boundaries;
    }

    public double evaluate(Measure.Quantity quantity, Snapshot fields) {
        return switch (quantity) {
            case Measure.PointValue value -> fields.valueAt(value.formula(), value.at());
            case Measure.Aggregate aggregate -> {
                Measure.Line line = aggregate.along();
                Tally tally = line == null
                        ? overCells(aggregate.formula(), fields)
                        : alongLine(aggregate.formula(), line, fields);
                yield tally.reduce(aggregate.reduction());
            }
            case Measure.FluxThrough flux -> boundaries.flux(flux.of(), flux.boundary());
            case Measure.ForceOn force -> boundaries.force(force.direction(), force.boundary());
            case Measure.ShearReversal reversal -> {
                double[] places = boundaries.shearReversals(reversal.boundary());
                yield places.length == 0 ? Double.NaN : places[reversal.first() ? 0 : places.length - 1];
            }
        };
    }

    private Tally overCells(Formula formula, Snapshot fields) {
        Evaluator evaluator = formula.evaluator().bind("t", fields.time());
        if (formula.uses("x") || formula.uses("y")) {
            evaluator.bind("x", mesh.cells.x()).bind("y", mesh.cells.y());
        }
        for (String field : fields.fieldNames()) {
            if (formula.uses(field)) {
                evaluator.bind(field, fields.cellValues(field));
            }
        }
        double[] values = new double[mesh.cells.size];
        evaluator.evaluate(0, values.length, values);
        Region region = Collections.disjoint(formula.variables(), Flow.FIELDS) ? mesh.region : mesh.fluid;
        boolean hasSolids = !region.equals(mesh.region);
        Tally tally = new Tally();
        for (int cell = 0; cell < values.length; cell++) {
            if (region.isOpen(cell)) {
                tally.addToSum(
                        values[cell],
                        hasSolids
                                ? region.openVolume(cell)
                                        * mesh.grid.depth(mesh.cells.y()[cell])
                                : mesh.cells.volume[cell]);
                // This node lies inside a shape, where the value is an extrapolation and not a real extremum.
                if (!region.isBuried(cell)) {
                    tally.addToRange(values[cell]);
                }
            }
        }
        return tally;
    }

    /** Sums over the pieces of the line on which an interpolated field is smooth. */
    private Tally alongLine(Formula formula, Measure.Line line, Snapshot fields) {
        TreeSet<Double> breaks = new TreeSet<>(List.of(0.0, 1.0));
        mesh.breakpoints(line.from(), line.to(), breaks::add);

        Tally tally = new Tally();
        double start = 0;
        for (double end : breaks) {
            tally.addToRange(fields.valueAt(formula, line.at(end)));
            boolean counts = end > start && mesh.covers(line.at(0.5 * (start + end)));
            for (int sign = -1; sign <= 1 && counts; sign += 2) {
                Point point = line.at(start + (0.5 + sign * GAUSS_OFFSET) * (end - start));
                double value = fields.valueAt(formula, point);
                tally.addToSum(value, 0.5 * (end - start) * line.length());
                tally.addToRange(value);
            }
            start = end;
        }
        return tally;
    }

    /** Sums and extremes of the values that are defined. */
    private static final class Tally {
        private double least = Double.POSITIVE_INFINITY;
        private double most = Double.NEGATIVE_INFINITY;
        private double sum;
        private double extent;

        void addToRange(double value) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }

        void addToSum(double value, double weight) {
            if (!Double.isNaN(value)) {
                sum += value * weight;
                extent += weight;
            }
        }

        double reduce(Measure.Reduction reduction) {
            return switch (reduction) {
                case MIN -> least <= most ? least : Double.NaN;
                case MAX -> least <= most ? most : Double.NaN;
                case MEAN -> sum / extent;
                case INTEGRAL -> extent > 0 ? sum : Double.NaN;
            };
        }
    }
}
