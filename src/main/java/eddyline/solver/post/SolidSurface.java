package eddyline.solver.post;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.mesh.Materials.Part;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.solver.fv.Transport;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.system.EquationSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The flux through the surface of a solid. A grid has no faces there, so it comes from a balance: the outflow of the
 * cells that the solid touches, less the sources, released storage and boundary inflow of their parts outside it.
 */
final class SolidSurface {
    /** How far inside a boundary face its materials are looked up, as a share of the cell. */
    private static final double INSET = 1e-4;

    private final CellMesh mesh;
    private final boolean isSteady;
    private final int solid;
    private final Materials inside;

    /** By cell that the surface cuts: the materials outside the solid. */
    private final Map<Integer, List<Part>> outside = new HashMap<>();

    SolidSurface(EquationSet equationSet, int solid) {
        mesh = equationSet.mesh;
        isSteady = equationSet.numerics.isSteady;
        this.solid = solid;
        inside = mesh.materials(new int[] {solid});
        List<Shape> shapes = equationSet.spec.shapes();
        Materials all = mesh.materials(IntStream.range(0, shapes.size())
                .filter(shape -> shapes.get(shape).role() != Shape.Role.WALL)
                .toArray());
        inside.mixedCells().forEach((cell, parts) -> {
            List<Part> present = all.mixedCells().getOrDefault(cell, List.of(new Part(all.atCentre(cell), 1)));
            outside.put(cell, outsideParts(present, 1 - sum(parts, material -> material == solid ? 1 : 0)));
        });
    }

    /**
     * The visible parts of earlier shapes lie outside the solid. Later shapes may lie on both sides, and fill the rest.
     */
    private List<Part> outsideParts(List<Part> present, double outsideShare) {
        double earlier = sum(present, material -> material < solid ? 1 : 0);
        double later = sum(present, material -> material > solid ? 1 : 0);
        return present.stream()
                .filter(part -> part.material() != solid)
                .map(part -> part.material() < solid
                        ? part
                        : new Part(part.material(), (outsideShare - earlier) * part.share() / later))
                .filter(part -> part.share() > 0)
                .toList();
    }

    private static double sum(List<Part> parts, IntToDoubleFunction byMaterial) {
        return parts.stream()
                .mapToDouble(part -> part.share() * byMaterial.applyAsDouble(part.material()))
                .sum();
    }

    /** From the solid into the rest of the domain, as last evaluated. */
    double outflow(ScalarEquation scalar) {
        Transport transport = scalar.transport();
        ControlVolumes cells = mesh.cells;
        double sum = 0;
        for (int f = 0; f < cells.interiorFaces; f++) {
            int leaving = touches(cells.owner[f]) - touches(cells.neighbour[f]);
            sum += leaving == 0 ? 0 : leaving * transport.passed(f);
        }
        for (int b = 0; b < cells.boundary.size(); b++) {
            sum -= outside.containsKey(cells.owner[cells.interiorFaces + b]) ? inflowBeside(scalar, b) : 0;
        }
        for (Map.Entry<Integer, List<Part>> cut : outside.entrySet()) {
            sum -= givenOff(scalar, cut.getKey(), cut.getValue());
        }
        return sum;
    }

    private int touches(int cell) {
        return inside.atCentre(cell) == solid || outside.containsKey(cell) ? 1 : 0;
    }

    private double givenOff(ScalarEquation scalar, int cell, List<Part> parts) {
        Transport transport = scalar.transport();
        double rise = isSteady ? 0 : transport.state.rate[cell] / transport.storageSlope[cell];
        double source = sum(parts, material -> scalar.properties.source().within(material, cell, 0));
        double capacity = sum(parts, material -> scalar.properties.capacity().within(material, cell, 0));
        return mesh.cells.volume[cell] * (source - capacity * rise);
    }

    /** What enters a cut cell through the part of a boundary face that the solid does not cover. */
    private double inflowBeside(ScalarEquation scalar, int b) {
        Transport transport = scalar.transport();
        BoundaryFace face = mesh.cells.boundary.get(b);
        int cell = mesh.cells.owner[mesh.cells.interiorFaces + b];
        double half = 0.5 * mesh.lengthOf(mesh.cells.area[mesh.cells.interiorFaces + b], face.point());
        double x = face.x() - INSET * mesh.size(cell) * face.normalX();
        double y = face.y() - INSET * mesh.size(cell) * face.normalY();
        List<Part> parts = inside.along(
                new Point(x + half * face.normalY(), y - half * face.normalX()),
                new Point(x - half * face.normalY(), y + half * face.normalX()));
        // A given flux is divided by area, and the flux from a given value by conductivity.
        IntToDoubleFunction weight = material -> transport.closure.isDirichlet(b)
                ? scalar.properties.conductivity().within(material, cell, 1)
                : 1;
        double beside = sum(parts, material -> material == solid ? 0 : weight.applyAsDouble(material));
        double intoSolid = beside == 0 ? 1 : 1 - beside / sum(parts, weight);
        return transport.inflow(b) - intoSolid * transport.conductedIn[b];
    }
}
