package eddyline.mesh;

import eddyline.mesh.cut.CutGrid;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.mesh.polygon.PolygonMeshBuilder;
import eddyline.model.Case;
import eddyline.model.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The bare geometry of a mesh as named arrays, and the mesh again from them. Stored results hold these, so that they
 * open on their own cells whatever a later mesher would make of their case.
 */
public final class MeshTables {
    private static final List<String> OF_GRID = List.of("x faces", "y faces");
    private static final List<String> OF_POLYGONS =
            List.of("x", "y", "cell starts", "corners", "twins", "surfaces", "along sides", "covered cells");

    private final Map<String, double[]> tables = new LinkedHashMap<>();

    private MeshTables(List<String> names, double[]... contents) {
        for (int k = 0; k < contents.length; k++) {
            tables.put(names.get(k), contents[k]);
        }
    }

    public static MeshTables of(Grid grid) {
        return new MeshTables(OF_GRID, grid.x().faces(), grid.y().faces());
    }

    /** A corner also numbers the half-edge that leaves it; see {@link PolygonMeshBuilder}. */
    public static MeshTables of(PolygonMesh polygons) {
        double[] twins = new double[polygons.cellEdge.length];
        Arrays.fill(twins, -1);
        int[] firstHalf = new int[polygons.edges];
        Arrays.fill(firstHalf, -1);
        for (int half = 0; half < twins.length; half++) {
            int other = firstHalf[polygons.cellEdge[half]];
            firstHalf[polygons.cellEdge[half]] = half;
            if (other >= 0) {
                twins[half] = other;
                twins[other] = half;
            }
        }
        double[] covered = IntStream.range(0, polygons.cells)
                .filter(cell -> !polygons.shapesOver(cell).isEmpty())
                .flatMap(cell -> polygons.shapesOver(cell).stream().flatMapToInt(shape -> IntStream.of(cell, shape)))
                .asDoubleStream()
                .toArray();
        return new MeshTables(
                OF_POLYGONS,
                polygons.x,
                polygons.y,
                Arrays.stream(polygons.cellStart).asDoubleStream().toArray(),
                Arrays.stream(polygons.cellVertex).asDoubleStream().toArray(),
                twins,
                Arrays.stream(polygons.surface, polygons.interiorEdges, polygons.edges)
                        .asDoubleStream()
                        .toArray(),
                Arrays.copyOfRange(polygons.along, polygons.interiorEdges, polygons.edges),
                covered);
    }

    /** Reads, by name, each table that a mesh of this case has. */
    public static MeshTables read(Case spec, Function<String, double[]> table) {
        List<String> names = spec.mesh().fitting() == null ? OF_GRID : OF_POLYGONS;
        return new MeshTables(names, names.stream().map(table).toArray(double[][]::new));
    }

    /** The arrays are shared: do not write to them. */
    public Map<String, double[]> byName() {
        return tables;
    }

    public boolean isSameAs(MeshTables other) {
        return Arrays.deepEquals(
                tables.values().toArray(), other.tables.values().toArray());
    }

    /** Rebuilds the mesh, with the case's shapes on it. A grid's interior faces are not listed. */
    public CellMesh toMesh(Case spec) {
        double[][] table = tables.values().toArray(double[][]::new);
        if (spec.mesh().fitting() != null) {
            return FittedMesh.from(spec, polygons(table));
        }
        Grid grid = new Grid(
                new Axis(table[0], spec.domain().periodic().contains(Direction.X)),
                new Axis(table[1], spec.domain().periodic().contains(Direction.Y)),
                spec.domain().y() == null,
                spec.domain().axisymmetric());
        return CutGrid.from(spec, grid, false);
    }

    private static PolygonMesh polygons(double[][] table) {
        PolygonMeshBuilder builder = new PolygonMeshBuilder(table[0], table[1], toInts(table[2]), toInts(table[3]));
        System.arraycopy(toInts(table[4]), 0, builder.twin, 0, builder.twin.length);
        int[] boundary = builder.boundary().toArray();
        for (int b = 0; b < boundary.length; b++) {
            builder.label(boundary[b], new PolygonMeshBuilder.Label((int) table[5][b], table[6][b], Double.NaN));
        }
        int[] covered = toInts(table[7]);
        for (int k = 0; k < covered.length; k += 2) {
            List<Integer> shapes = new ArrayList<>(builder.shapesOver.get(covered[k]));
            shapes.add(covered[k + 1]);
            builder.shapesOver.set(covered[k], shapes);
        }
        return new PolygonMesh(builder);
    }

    private static int[] toInts(double[] numbers) {
        return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
    }
}
