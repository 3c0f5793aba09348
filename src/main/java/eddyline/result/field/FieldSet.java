package eddyline.result.field;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.mesh.Grid;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.Region;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Direction;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.result.ShownCells;
import eddyline.result.Snapshot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot put together from fields that are made when first used. Until it is {@link #frozen}, some still read the
 * solver's arrays, which spares a measure taken at every step from copying the fields that it does not use.
 */
public final class FieldSet implements Snapshot {
    /** Where the scalars are. */
    public final Region region;

    private final Grid grid;
    private final @Nullable PolygonMesh polygons;
    private final double time;
    private final Map<String, Supplier<? extends Field>> suppliers = new LinkedHashMap<>();
    private final Map<String, Field> made = new HashMap<>();
    private SideSlope sideSlope = SideSlope.HALF_CELL;
    private @Nullable ShownCells shownCells;

    public FieldSet(CellMesh mesh, double time) {
        region = mesh.region;
        grid = mesh.grid;
        polygons = mesh instanceof FittedMesh fitted ? fitted.polygons : null;
        this.time = time;
    }

    /** Adds the fields that follow from the velocity: speed, and in 2D omega. */
    public void deriveFromVelocity() {
        List<Direction> directions = grid.directions();
        add(
                "speed",
                () -> new Speed(directions.stream()
                        .map(direction -> field(direction.velocityName()))
                        .toList()));
        if (!grid.isOneDimensional()) {
            add("omega", () -> Vorticity.of(field("u"), field("v"), sideSlope));
        }
    }

    /** For the vorticity. */
    public void useSideSlope(SideSlope solvedWith) {
        sideSlope = solvedWith;
    }

    public SideSlope sideSlope() {
        return sideSlope;
    }

    public boolean isDerived(String name) {
        return name.equals("speed") || name.equals("omega");
    }

    public void add(String name, Supplier<? extends Field> supplier) {
        suppliers.put(name, supplier);
    }

    public FieldSet without(Set<String> names) {
        suppliers.keySet().removeAll(names);
        return this;
    }

    /** Copies all that is needed from the solver, which may then change its arrays. */
    public Snapshot frozen() {
        suppliers.keySet().stream().filter(name -> !isDerived(name)).forEach(this::field);
        // The suppliers refer to the solver, so replace them to let it be garbage collected.
        made.forEach((name, field) -> suppliers.put(name, () -> field));
        return this;
    }

    public synchronized Field field(String name) {
        Field field = made.get(name);
        if (field == null) {
            Supplier<? extends Field> supplier = suppliers.get(name);
            if (supplier == null) {
                throw new IllegalArgumentException("No field '" + name + "' among " + suppliers.keySet());
            }
            field = supplier.get();
            made.put(name, field);
        }
        return field;
    }

    @Override
    public Grid grid() {
        return grid;
    }

    @Override
    public Optional<PolygonMesh> polygons() {
        return Optional.ofNullable(polygons);
    }

    @Override
    public double at(String field, Point point) {
        return field(field).at(point);
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public List<String> fieldNames() {
        return List.copyOf(suppliers.keySet());
    }

    @Override
    public double[] cellValues(String field) {
        return field(field).cells();
    }

    @Override
    public Optional<Interval> extremes(String name) {
        return shownCells().extremes(name);
    }

    public synchronized ShownCells shownCells() {
        if (shownCells == null) {
            shownCells = new ShownCells(this);
        }
        return shownCells;
    }

    @Override
    public double[] sample(String name, double[] columns, double[] rows) {
        return field(name).sample(columns, rows);
    }

    @Override
    public double valueAt(Formula formula, Point point) {
        return formula.at(point.x(), point.y(), time, name -> field(name).at(point));
    }
}
