package eddyline.solver;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Materials;
import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.model.Shape;
import eddyline.result.Balance;
import eddyline.result.BoundaryReadings;
import eddyline.result.FieldSet;
import eddyline.result.Fields;
import eddyline.result.LatticeField;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads fields, fluxes and forces from the equations as last evaluated. */
final class Readings implements BoundaryReadings {
    private static final String MASS = "mass";

    private final Physics physics;
    private final CellMesh mesh;
    private final BoundaryMap map;
    private final Map<Integer, Materials> insides = new HashMap<>();
    private @Nullable WallForces forces;

    Readings(Physics physics) {
        this.physics = physics;
        mesh = physics.mesh;
        map = new BoundaryMap(physics.problem);
    }

    FieldSet fields(double time) {
        FieldSet fields = new FieldSet(mesh.grid, time);
        Motion motion = physics.motion;
        if (motion != null) {
            motion.addFields(fields);
            if (!mesh.grid.isOneDimensional()) {
                fields.add("psi", () -> streamFunction(motion));
            }
        }
        physics.scalars.forEach(scalar -> fields.add(scalar.name(), () -> field(scalar, fields)));
        return fields;
    }

    private LatticeField streamFunction(Motion motion) {
        if (physics.flow != null) {
            return FlowFields.streamFunction(physics.flow);
        }
        double[] flux = motion.volumeFlux();
        ControlVolumes cells = mesh.cells;
        Function<Direction, IntToDoubleFunction> onward = direction -> cell -> {
            int face = cells.faceOf(cell, direction, 1);
            return face < 0 ? 0 : flux[face];
        };
        return Fields.streamFunction(
                mesh, onward.apply(Direction.X), onward.apply(Direction.Y), b -> flux[cells.interiorFaces + b]);
    }

    private LatticeField field(ScalarEquation scalar, FieldSet all) {
        Transport transport = scalar.transport();
        LatticeField field = Fields.ofCells(transport.volumes, transport.value, mesh.cut);
        CellProperty conductivity = scalar.properties.conductivity();
        return conductivity.isUniform()
                ? field
                : field.withResistance((from, to) -> resistance(conductivity, from, to, all));
    }

    private double resistance(CellProperty conductivity, Point from, Point to, FieldSet fields) {
        double length = Math.abs(to.x() - from.x()) + Math.abs(to.y() - from.y());
        if (length == 0) {
            return 0;
        }
        int cell = mesh.grid.cellAt(0.5 * (from.x() + to.x()), 0.5 * (from.y() + to.y()));
        double resistance = 0;
        for (Materials.Part part : conductivity.materials.along(from, to)) {
            resistance += part.share()
                    * length
                    / conductivity.formula(part.material()).evaluate(name -> switch (name) {
                        case "x" -> mesh.cells.x()[cell];
                        case "y" -> mesh.cells.y()[cell];
                        case "t" -> fields.time();
                        default -> fields.cellValues(name)[cell];
                    });
        }
        return resistance;
    }

    @Override
    public double flux(String of, String boundary) {
        if (of.equals(MASS)) {
            Balance balance = mass(map.named(boundary));
            return balance.in() - balance.out();
        }
        Transport transport = physics.scalars.stream()
                .filter(scalar -> scalar.name().equals(of))
                .findFirst()
                .orElseThrow()
                .transport();
        int shape = map.surfaceNamed(boundary) - BoundaryFace.surfaceOfShape(0);
        if (shape >= 0 && physics.problem.shapes().get(shape).role() != Shape.Role.WALL) {
            return outOf(shape, transport);
        }
        Predicate<BoundaryFace> on = map.named(boundary);
        double sum = 0;
        for (int b = 0; b < mesh.cells.boundary.size(); b++) {
            sum += on.test(mesh.cells.boundary.get(b)) ? transport.inflow(b) : 0;
        }
        return sum;
    }

    /** What leaves the cells that a solid or zone touches for the rest of the domain. */
    private double outOf(int shape, Transport transport) {
        Materials inside = insides.computeIfAbsent(shape, index -> new Materials(mesh, new int[] {index}));
        ControlVolumes cells = mesh.cells;
        double sum = 0;
        for (int f = 0; f < cells.interiorFaces; f++) {
            int leaving = touches(inside, cells.owner[f]) - touches(inside, cells.neighbour[f]);
            sum += leaving == 0 ? 0 : leaving * transport.passed(f);
        }
        return sum;
    }

    private static int touches(Materials shape, int cell) {
        return shape.atCentre(cell) != Materials.BASE || shape.mixedCells().containsKey(cell) ? 1 : 0;
    }

    /** The rates at which mass enters and leaves through some faces. */
    Balance mass(Predicate<BoundaryFace> on) {
        Flow given = physics.problem.flow();
        Motion motion = physics.motion;
        if (given == null || motion == null) {
            return new Balance(0, 0, 0, 0);
        }
        StaggeredFlow flow = physics.flow;
        double in = 0;
        double out = 0;
        for (int b = 0; b < mesh.cells.boundary.size(); b++) {
            if (on.test(mesh.cells.boundary.get(b))) {
                double outflow = flow == null ? motion.volumeFlux()[mesh.cells.interiorFaces + b] : flow.outflow(b);
                in += Math.max(-outflow, 0);
                out += Math.max(outflow, 0);
            }
        }
        return new Balance(given.density() * in, given.density() * out, 0, 0);
    }

    @Override
    public double force(Direction direction, String boundary) {
        return forces().force(direction, map.named(boundary));
    }

    @Override
    public double[] shearReversals(String boundary) {
        return forces().shearReversals(map.named(boundary));
    }

    private WallForces forces() {
        if (physics.motion instanceof VorticityFlow vorticity) {
            vorticity.completeFlow();
        }
        if (forces == null) {
            forces = new WallForces(Objects.requireNonNull(physics.flow));
        }
        return forces;
    }
}
