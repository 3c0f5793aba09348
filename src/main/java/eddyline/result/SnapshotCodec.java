package eddyline.result;

import eddyline.mesh.CellMesh;
import eddyline.mesh.Materials;
import eddyline.mesh.MeshTables;
import eddyline.mesh.cut.CutCells;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Case;
import eddyline.model.Point;
import eddyline.result.field.Field;
import eddyline.result.field.FieldSet;
import eddyline.result.field.LatticeField;
import eddyline.result.field.PolygonField;
import eddyline.result.field.Resistance;
import eddyline.result.field.SideSlope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot as an {@link Archive}, and back. These bytes are stored for ever, so they hold places and values, and
 * nothing of the solver: the mesh's own geometry, and each field at its nodes. Only the shapes come from the case.
 * Speed and vorticity are worked out again.
 */
public final class SnapshotCodec {

    private static final String DERIVED = "derived";
    private static final String STORED = "stored";
    private static final String SIDE_SLOPE = "side slope";

    private SnapshotCodec() {}

    /** Takes a snapshot from a simulation or from {@link #read}. */
    public static byte[] write(Snapshot snapshot) {
        FieldSet fields = (FieldSet) snapshot;
        Archive archive = Archive.forSaving();
        archive.saveOrLoad("time", fields.time());
        archive.saveOrLoad("fields", fields.fieldNames());
        archive.saveOrLoad(SIDE_SLOPE, fields.sideSlope().name());
        fields.polygons()
                .map(MeshTables::of)
                .orElseGet(() -> MeshTables.of(fields.grid()))
                .byName()
                .forEach(archive.within("mesh")::put);
        for (String name : fields.fieldNames()) {
            Archive own = archive.within("field " + name);
            own.saveOrLoad("kind", fields.isDerived(name) ? DERIVED : STORED);
            if (!fields.isDerived(name)) {
                switch (fields.field(name)) {
                    case LatticeField lattice -> write(lattice, fields, own);
                    case PolygonField polygon -> write(polygon, fields, own);
                    default -> throw new IllegalArgumentException(name + " has no values of its own to store");
                }
            }
        }
        return archive.toBytes();
    }

    private static void write(LatticeField field, FieldSet fields, Archive archive) {
        archive.saveOrLoad("in fluid only", !field.region.equals(fields.region));
        archive.saveOrLoad("by resistance", field.hasResistance());
        archive.put("columns", field.lines[0]);
        archive.put("rows", field.lines[1]);
        archive.put("values", field.values);
        archive.put("cells", field.hasOwnCells() ? field.cells() : new double[0]);
        archive.put(
                "surface",
                field.surface.stream()
                        .flatMapToDouble(sample -> DoubleStream.of(
                                sample.point().x(), sample.point().y(), sample.value()))
                        .toArray());
    }

    private static void write(PolygonField field, FieldSet fields, Archive archive) {
        archive.saveOrLoad("in fluid only", !field.region.equals(field.mesh.region));
        archive.saveOrLoad("solids are walls", !field.mesh.region.equals(fields.region));
        archive.put("cells", field.cells());
        archive.put("x slopes", field.slopeX);
        archive.put("y slopes", field.slopeY);
        archive.put("boundary", field.onBoundary);
    }

    /**
     * Takes the case that the snapshot's run solved. Throws an {@link IllegalArgumentException} if the bytes are
     * damaged, from a later version, or no snapshot on that kind of mesh.
     */
    public static Snapshot read(Case spec, byte[] bytes) {
        return reader(spec).read(bytes);
    }

    public static Reader reader(Case spec) {
        return new Reader(spec);
    }

    /** Reads the snapshots of one case, and builds a mesh only when it differs from the last. Any thread may use it. */
    public static final class Reader {
        private final Case spec;
        private @Nullable Cells latest;

        private Reader(Case spec) {
            this.spec = spec;
        }

        /** See {@link SnapshotCodec#read}. */
        public synchronized Snapshot read(byte[] bytes) {
            Archive archive = Archive.forLoading(bytes);
            MeshTables tables = MeshTables.read(spec, archive.within("mesh")::get);
            if (latest == null || !latest.tables.isSameAs(tables)) {
                latest = new Cells(spec, tables);
            }
            FieldSet fields = new FieldSet(latest.mesh, archive.saveOrLoad("time", 0.0));
            fields.useSideSlope(
                    SideSlope.valueOf(archive.optional().saveOrLoad(SIDE_SLOPE, SideSlope.HALF_CELL.name())));
            for (String name : archive.saveOrLoad("fields", List.of())) {
                Archive own = archive.within("field " + name);
                if (own.saveOrLoad("kind", "").equals(DERIVED)) {
                    fields.deriveFromVelocity();
                } else {
                    Field field = latest.mesh instanceof FittedMesh
                            ? latest.polygonField(own)
                            : latest.latticeField(name, own, fields);
                    fields.add(name, () -> field);
                }
            }
            return fields;
        }
    }

    /** A stored mesh, with what its fields need of it. */
    private static final class Cells {
        final MeshTables tables;
        final CellMesh mesh;

        private final Case spec;
        private final Map<String, Materials> materialsByScalar = new HashMap<>();
        private @Nullable CellMesh withoutSolids;

        Cells(Case spec, MeshTables tables) {
            this.spec = spec;
            this.tables = tables;
            mesh = tables.toMesh(spec);
        }

        Field latticeField(String name, Archive archive, FieldSet fields) {
            double[] surface = archive.get("surface");
            List<LatticeField.Sample> samples = IntStream.range(0, surface.length / 3)
                    .mapToObj(k ->
                            new LatticeField.Sample(new Point(surface[3 * k], surface[3 * k + 1]), surface[3 * k + 2]))
                    .toList();
            CutCells region = (CutCells) (archive.saveOrLoad("in fluid only", false) ? mesh.fluid : mesh.region);
            LatticeField field = new LatticeField(
                    new double[][] {archive.get("columns"), archive.get("rows")},
                    archive.get("values"),
                    region,
                    samples);
            if (archive.saveOrLoad("by resistance", false)) {
                Materials materials = materialsByScalar.computeIfAbsent(
                        name, _ -> mesh.materials(Resistance.overridingShapes(spec, name)));
                field.withResistance(new Resistance(spec, name, materials, fields));
            }
            double[] cells = archive.get("cells");
            return cells.length == 0 ? field : field.withCells(cells);
        }

        Field polygonField(Archive archive) {
            CellMesh own = mesh;
            if (archive.saveOrLoad("solids are walls", false)) {
                withoutSolids = withoutSolids == null ? mesh.withoutSolids() : withoutSolids;
                own = withoutSolids;
            }
            return new PolygonField(
                    (FittedMesh) own,
                    archive.saveOrLoad("in fluid only", false) ? own.fluid : own.region,
                    archive.get("cells"),
                    archive.get("boundary"),
                    archive.get("x slopes"),
                    archive.get("y slopes"));
        }
    }
}
