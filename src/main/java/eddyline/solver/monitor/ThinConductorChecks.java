package eddyline.solver.monitor;

import eddyline.mesh.Grid;
import eddyline.mesh.Materials;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.Shape;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.CellProperty;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.setup.MessageText;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Warns of a good conductor that is thinner than a cell of a grid. A cell has one value, so the conductor's value is
 * imposed on the rest of the cell, which short-circuits the material beside it.
 */
final class ThinConductorChecks {
    /** How many times better than its surroundings a shape must conduct for that to matter. */
    private static final double CONTRAST = 3;

    /** A shape is thin where it is less than this many cells thick. */
    private static final double FULL = 0.9;

    /** Fewer thin cells than this are only the tip of a corner, and get no warning. */
    private static final int FEWEST_CELLS = 3;

    private final Grid grid;
    private final Materials materials;
    private final int shape;

    private ThinConductorChecks(Grid grid, Materials materials, int shape) {
        this.grid = grid;
        this.materials = materials;
        this.shape = shape;
    }

    static void check(EquationSet equationSet) {
        if (!(equationSet.mesh instanceof CutGrid) || equationSet.mesh.grid.isOneDimensional()) {
            return;
        }
        for (ScalarEquation scalar : equationSet.scalars) {
            CellProperty conductivity = scalar.properties.conductivity();
            Map<Integer, List<Integer>> touched = mixedCellsByShape(conductivity.materials);
            conductivity.overridingShapes().forEach(shape -> {
                Shape drawn = equationSet.spec.shapes().get(shape);
                if (!isLayer(drawn, equationSet.mesh.grid)) {
                    List<Integer> thin = new ThinConductorChecks(equationSet.mesh.grid, conductivity.materials, shape)
                            .thinCells(touched.getOrDefault(shape, List.of()), conductivity, equationSet.scales);
                    if (!thin.isEmpty()) {
                        equationSet.report.warn(
                                "shapes." + shape,
                                warning(drawn, shape, equationSet.mesh.grid.centre(thin.get(thin.size() / 2))));
                    }
                }
            });
        }
    }

    private static Map<Integer, List<Integer>> mixedCellsByShape(Materials materials) {
        Map<Integer, List<Integer>> cells = new HashMap<>();
        materials
                .mixedCells()
                .forEach((cell, parts) ->
                        parts.forEach(part -> cells.computeIfAbsent(part.material(), _ -> new ArrayList<>())
                                .add(cell)));
        return cells;
    }

    /** A straight layer from side to side is exact however thin it is, both along and across. */
    private static boolean isLayer(Shape shape, Grid grid) {
        return shape.outline() instanceof Shape.Rectangle box
                && ((box.x().from() <= grid.x().start()
                                && box.x().to() >= grid.x().end())
                        || (box.y().from() <= grid.y().start()
                                && box.y().to() >= grid.y().end()));
    }

    /** Empty if there are too few to matter. */
    private List<Integer> thinCells(List<Integer> touched, CellProperty conductivity, CharacteristicScales scales) {
        List<Integer> thin = touched.stream()
                .filter(cell -> isThin(cell) && conductsBetter(cell, conductivity, scales))
                .toList();
        return thin.size() >= FEWEST_CELLS || thin.size() == touched.size() ? thin : List.of();
    }

    private boolean conductsBetter(int cell, CellProperty conductivity, CharacteristicScales scales) {
        Point place = grid.centre(cell);
        double own = scales.evaluate(conductivity.formula(shape), place, 0);
        return materials.mixedCells().getOrDefault(cell, List.of()).stream()
                .anyMatch(part -> own > CONTRAST * scales.evaluate(conductivity.formula(part.material()), place, 0));
    }

    /** Whether the shape adds up to less than a cell across some direction, in this cell and in those on either side. */
    private boolean isThin(int cell) {
        return grid.directions().stream()
                .anyMatch(across -> IntStream.rangeClosed(-1, 1)
                        .map(step -> beside(cell, across.other(), step))
                        .allMatch(next -> next < 0 || thickness(next, across) < FULL));
    }

    private double thickness(int cell, Direction across) {
        return IntStream.rangeClosed(-1, 1)
                .map(step -> beside(cell, across, step))
                .mapToDouble(next -> next < 0 ? 0 : share(next))
                .sum();
    }

    /** -1 beyond a side. */
    private int beside(int cell, Direction direction, int step) {
        int index = grid.along(direction).cellBeside(grid.index(cell, direction), step);
        return index < 0 ? -1 : grid.cell(direction, index, grid.index(cell, direction.other()));
    }

    private double share(int cell) {
        List<Materials.Part> parts = materials.mixedCells().get(cell);
        if (parts == null) {
            return materials.atCentre(cell) == shape ? 1 : 0;
        }
        return parts.stream()
                .filter(part -> part.material() == shape)
                .mapToDouble(Materials.Part::share)
                .sum();
    }

    private static Problem warning(Shape drawn, int shape, Point place) {
        return Problem.warning(
                        ProblemCode.THIN_CONDUCTOR,
                        "shapes." + shape,
                        "'" + drawn.name()
                                + "' conducts far better than what is around it, and is thinner than a cell near "
                                + MessageText.place(place, false)
                                + ", so values and fluxes may be off by ten percent or more.",
                        "Put grid lines on its edges with zones in mesh.x and mesh.y, or use type: triangles.")
                .at(place);
    }
}
