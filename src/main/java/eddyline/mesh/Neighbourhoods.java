package eddyline.mesh;

import eddyline.model.Point;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Finds the cells within a few links of a cell, across periodic boundaries too. */
public final class Neighbourhoods {
    /**
     * A cell that has been reached.
     *
     * @param place its centre, relative to that of the first cell
     * @param from the cell before it on a shortest path; -1 for the first
     */
    public record Reached(int cell, Point place, int from) {}

    private final CellMesh mesh;
    private final IntPredicate connects;
    /** By cell, and one more: where its faces begin in {@link #faces}. */
    private final int[] start;

    private final int[] faces;

    /** @param connects the interior faces that may be crossed */
    public Neighbourhoods(CellMesh mesh, IntPredicate connects) {
        this.mesh = mesh;
        this.connects = connects;
        ControlVolumes cells = mesh.cells;
        start = new int[cells.size + 1];
        faces = new int[2 * cells.interiorFaces];
        for (int f = 0; f < cells.interiorFaces; f++) {
            start[cells.owner[f]]++;
            start[cells.neighbour[f]]++;
        }
        for (int cell = 0; cell < cells.size; cell++) {
            start[cell + 1] += start[cell];
        }
        for (int f = 0; f < cells.interiorFaces; f++) {
            faces[--start[cells.owner[f]]] = f;
            faces[--start[cells.neighbour[f]]] = f;
        }
    }

    /** By cell, nearest first, starting with the centre itself. */
    public Map<Integer, Reached> around(int centre, int links) {
        Map<Integer, Reached> found = new LinkedHashMap<>();
        found.put(centre, new Reached(centre, new Point(0, 0), -1));
        for (int ring = 0; ring < links; ring++) {
            for (Reached last : List.copyOf(found.values())) {
                for (int k = start[last.cell]; k < start[last.cell + 1]; k++) {
                    int f = faces[k];
                    int next = mesh.cells.opposite(f, last.cell);
                    if (connects.test(f) && !found.containsKey(next)) {
                        int sign = mesh.cells.owner[f] == last.cell ? 1 : -1;
                        found.put(next, new Reached(next, last.place.plus(sign, mesh.link(f)), last.cell));
                    }
                }
            }
        }
        return found;
    }

    /** The cells of a shortest path, with both its ends; empty if it takes more than so many links. */
    public List<Reached> way(int from, int to, int mostLinks) {
        Map<Integer, Reached> found = around(from, mostLinks);
        List<Reached> way = new ArrayList<>();
        for (Reached step = found.get(to); step != null; step = found.get(step.from)) {
            way.addFirst(step);
        }
        return way;
    }
}
