package eddyline.mesh.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import org.locationtech.jts.geom.Envelope;

/** Reads the sections of a Gmsh file, in format 2.2 or 4.1. */
final class GmshReader {
    private static final int CURVE = 1;
    private static final int SURFACE = 2;
    private static final int VOLUME = 3;

    /** Gmsh numbers entities, and physical groups, separately in each dimension. */
    private record Tag(int dimension, int number) {}

    /** An element lists its corners first, and then any nodes of higher order. */
    private record Kind(int corners, int nodes) {}

    final GmshContents contents;
    private final GmshInput input;
    private final Map<Tag, String> names = new HashMap<>();
    private final Map<Tag, List<Integer>> groupsOfEntity = new HashMap<>();
    private final boolean isVersion4;

    GmshReader(GmshInput input, int maxCells) {
        this.input = input;
        contents = new GmshContents(input, maxCells);
        isVersion4 = readFormat();
        Set<String> seen = new HashSet<>();
        while (input.hasMore()) {
            String section = input.word();
            if (!section.startsWith("$") || section.startsWith("$End")) {
                throw input.refusal(GmshInput.quote(section) + " is in no section.", GmshInput.SAVE_AGAIN);
            }
            if ((section.equals("$Nodes") || section.equals("$Elements")) && !seen.add(section)) {
                throw input.refusal("This is a second " + section + " section.", GmshInput.SAVE_AGAIN);
            }
            String end = "$End" + section.substring(1);
            switch (section) {
                case "$PhysicalNames" -> readNames();
                case "$Entities" -> readEntities();
                case "$Nodes" -> readNodes();
                case "$Elements" -> readElements();
                case "$Periodic" -> readPeriodicLinks();
                case "$PartitionedEntities", "$ParametricNodes" ->
                    throw input.refusal(section + " cannot be read.", "Save the mesh without that option.");
                default -> input.skipTo(end);
            }
            input.expect(end);
        }
    }

    /** A group without a name goes by its number. */
    String curveName(int group) {
        return names.getOrDefault(new Tag(CURVE, group), Integer.toString(group));
    }

    String surfaceName(int group) {
        return names.getOrDefault(new Tag(SURFACE, group), Integer.toString(group));
    }

    /** With -save_all, format 2.2 still lists the physical names, but writes 0 as every element's group. */
    boolean hasLostGroups() {
        return !isVersion4
                && names.keySet().stream().anyMatch(group -> group.dimension == CURVE || group.dimension == SURFACE)
                && contents.lines.isEmpty()
                && contents.cellPatch.stream().allMatch(patch -> patch.groups().isEmpty());
    }

    private boolean readFormat() {
        while (input.hasMore() && input.skipIfNext("$Comments")) {
            input.skipTo("$EndComments");
            input.expect("$EndComments");
        }
        if (!input.hasMore() || !input.word().equals("$MeshFormat")) {
            throw input.refusal("This is not a Gmsh mesh, which begins with $MeshFormat.", GmshInput.SAVE_AGAIN);
        }
        double version = input.real();
        if (version != 4.1 && !(version >= 2 && version <= 2.2)) {
            throw input.refusal(
                    "Format " + version + " cannot be read.", "Save it with '-format msh41' or '-format msh22'.");
        }
        boolean isBinary = input.count() == 1;
        int numberBytes = input.count();
        if (isBinary && numberBytes != Long.BYTES) {
            throw input.refusal("Binary numbers of " + numberBytes + " bytes cannot be read.", "Save it as ASCII.");
        }
        if (isBinary) {
            input.readByteOrder();
        }
        input.expect("$EndMeshFormat");
        return version == 4.1;
    }

    private void readNames() {
        for (int left = input.count(); left > 0; left--) {
            contents.refuseBeyond(GmshContents.MOST_GROUPS, names.size(), "physical names");
            Tag group = new Tag(input.count(), input.count());
            String name = input.restOfLine().replace("\"", "").strip();
            if (!name.isEmpty()) {
                names.put(group, name);
            }
        }
    }

    private void readEntities() {
        input.beginBlock();
        int[] counts = {input.size(), input.size(), input.size(), input.size()};
        for (int dimension = 0; dimension <= VOLUME; dimension++) {
            for (int left = counts[dimension]; left > 0; left--) {
                Tag entity = new Tag(dimension, input.integer());
                skip(dimension == 0 ? 3 : 6, input::real);
                List<Integer> groups = new ArrayList<>();
                for (int more = input.size(); more > 0; more--) {
                    contents.refuseBeyond(
                            GmshContents.MOST_MEMBERSHIPS, groups.size(), "physical groups on one entity");
                    // The sign only says which way round the entity lies in the group.
                    groups.add(Math.abs(input.integer()));
                }
                skip(dimension == 0 ? 0 : input.size(), input::integer);
                if (!groups.isEmpty()) {
                    contents.refuseBeyond(GmshContents.MOST_GROUPS, groupsOfEntity.size(), "named entities");
                    groupsOfEntity.put(entity, List.copyOf(groups));
                }
            }
        }
    }

    private void readNodes() {
        if (isVersion4) {
            for (int blocks = readBlockCount(); blocks > 0; blocks--) {
                readNodeBlock();
            }
        } else {
            int count = input.count();
            input.beginBlock();
            for (int left = count; left > 0; left--) {
                contents.addTag(input.count());
                contents.readPosition();
            }
        }
        contents.finishNodes();
    }

    private int readBlockCount() {
        input.beginBlock();
        int blocks = input.size();
        skip(3, input::size);
        return blocks;
    }

    private void readNodeBlock() {
        Tag entity = new Tag(input.count(), input.integer());
        int parameters = input.count() == 0 ? 0 : entity.dimension;
        int count = input.size();
        for (int k = 0; k < count; k++) {
            contents.addTag(input.size());
        }
        for (int k = 0; k < count; k++) {
            contents.readPosition();
            skip(parameters, input::real);
        }
    }

    private void readElements() {
        if (isVersion4) {
            for (int blocks = readBlockCount(); blocks > 0; blocks--) {
                Tag entity = new Tag(input.count(), input.integer());
                Kind kind = kind(input.integer());
                List<Integer> groups = groupsOfEntity.getOrDefault(entity, List.of());
                for (int left = input.size(); left > 0; left--) {
                    input.size();
                    contents.addElement(readCorners(kind, input::size), groups);
                }
            }
            return;
        }
        int left = input.count();
        input.beginBlock();
        while (left > 0) {
            left -= input.isBinary() ? readBinaryRun() : readTextElement();
        }
    }

    /** Binary 2.2 gives the kind once for a run of elements. */
    private int readBinaryRun() {
        Kind kind = kind(input.integer());
        int count = input.count();
        int tags = input.count();
        for (int k = 0; k < count; k++) {
            input.integer();
            readTagsAndCorners(kind, tags);
        }
        return count;
    }

    private int readTextElement() {
        input.integer();
        readTagsAndCorners(kind(input.integer()), input.count());
        return 1;
    }

    private void readTagsAndCorners(Kind kind, int tags) {
        int group = tags > 0 ? Math.abs(input.integer()) : 0;
        skip(tags - 1, input::integer);
        contents.addElement(readCorners(kind, input::count), group == 0 ? List.of() : List.of(group));
    }

    private int[] readCorners(Kind kind, IntSupplier tag) {
        int[] vertices = new int[kind.nodes];
        for (int k = 0; k < vertices.length; k++) {
            vertices[k] = contents.vertex(tag.getAsInt());
        }
        return Arrays.copyOf(vertices, kind.corners);
    }

    private Kind kind(int type) {
        return switch (type) {
            case 15 -> new Kind(1, 1);
            case 1 -> new Kind(2, 2);
            case 8 -> new Kind(2, 3);
            case 26 -> new Kind(2, 4);
            case 2 -> new Kind(3, 3);
            case 9 -> new Kind(3, 6);
            case 20 -> new Kind(3, 9);
            case 21 -> new Kind(3, 10);
            case 3 -> new Kind(4, 4);
            case 16 -> new Kind(4, 8);
            case 10 -> new Kind(4, 9);
            case 39 -> new Kind(4, 12);
            case 36 -> new Kind(4, 16);
            case 4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 92, 93 ->
                throw input.refusal(
                        "The mesh is 3D: it has volume elements.", "Mesh one plane surface, with 'gmsh -2'.");
            default ->
                throw input.refusal(
                        "Element type " + type + " cannot be read.",
                        "Use triangles and quadrilaterals, with Mesh.ElementOrder = 1.");
        };
    }

    /** Each link pairs the nodes of a point or curve with those of its master. Binary 2.2 has this section as text. */
    private void readPeriodicLinks() {
        if (isVersion4) {
            input.beginBlock();
        }
        for (int links = input.size(); links > 0; links--) {
            int dimension = input.count();
            skip(2, input::integer);
            skip(isVersion4 ? input.size() : input.skipIfNext("Affine") ? 16 : 0, input::real);
            Envelope shifts = new Envelope();
            for (int pairs = input.size(); pairs > 0; pairs--) {
                int copy = contents.vertex(input.size());
                int master = contents.vertex(input.size());
                shifts.expandToInclude(contents.x[copy] - contents.x[master], contents.y[copy] - contents.y[master]);
            }
            if (dimension == CURVE && !shifts.isNull()) {
                contents.refuseBeyond(GmshContents.MOST_GROUPS, contents.periodicShifts.size(), "periodic curves");
                contents.periodicShifts.add(shifts);
            }
        }
    }

    private static void skip(int count, Runnable read) {
        for (int k = 0; k < count; k++) {
            read.run();
        }
    }
}
