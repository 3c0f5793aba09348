package eddyline.mesh.gmsh;

import static eddyline.mesh.MeshChecks.area;
import static eddyline.mesh.MeshChecks.assertConsistent;
import static eddyline.mesh.MeshChecks.edgesOn;
import static eddyline.mesh.MeshChecks.lengthOf;
import static eddyline.mesh.MeshChecks.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.mesh.BoundaryFace;
import eddyline.mesh.PolygonMesh;
import eddyline.mesh.fitted.PolygonSource;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Interval;
import eddyline.model.Limits;
import eddyline.model.Side;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshFileTest {
    private static final List<String> FORMATS = List.of(
            "format-22",
            "format-22-binary",
            "format-22-quadratic",
            "format-41",
            "format-41-binary",
            "format-41-quadratic");
    private static final List<String> FUZZED = Stream.concat(
                    FORMATS.stream(), Stream.of("signs-22", "signs-22-binary", "signs-41", "signs-41-binary"))
            .toList();
    private static final List<String> ODD_WORDS =
            List.of("0", "1", "2", "3", "-1", "2147483647", "99999999999", "1e308", "nan", "NaN", "$Nodes", "\"", "");

    static byte[] fixture(String name) {
        try (InputStream file = GmshFileTest.class.getResourceAsStream("/meshes/" + name + ".msh")) {
            return file.readAllBytes();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static GmshFile parse(byte[] bytes) {
        return GmshFile.parse(bytes, Limits.CELLS);
    }

    private static PolygonMesh mesh(byte[] bytes, String... lines) {
        Case spec = CaseDocument.parse("scalars: {T: {conductivity: 1}}\n" + String.join("\n", lines))
                .withMesh("part.msh", bytes)
                .toCase();
        PolygonMesh mesh = PolygonSource.polygonsOf(spec);
        assertConsistent(mesh);
        return mesh;
    }

    @ParameterizedTest
    @FieldSource("FORMATS")
    @ValueSource(strings = {"square-triangles-8", "square-triangles-32", "square-mixed-8", "square-mixed-32"})
    void readsTheUnitSquare(String name) {
        PolygonMesh mesh = mesh(fixture(name));
        assertThat(area(mesh, _ -> true)).isCloseTo(1, within(1e-13));
        assertThat(mesh.cellVertex.length > 3 * mesh.cells).isEqualTo(!name.contains("triangles"));
        for (Side side : Side.values()) {
            assertThat(lengthOf(mesh, BoundaryFace.surfaceOfSide(side))).isCloseTo(1, within(1e-13));
        }
        assertThat(edgesOn(mesh, BoundaryFace.surfaceOfSide(Side.RIGHT)))
                .allMatch(edge ->
                        mesh.midpoint(edge).x() == 1 && mesh.midpoint(edge).y() == mesh.along[edge]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"two-materials-22", "two-materials-41"})
    void physicalSurfacesBecomeShapes(String name) {
        GmshFile file = parse(fixture(name));
        assertThat(file.curveNames()).containsExactly("cold side", "hot");
        assertThat(file.surfaceNames()).containsExactly("brick", "foam", "whole");
        assertThat(List.of(file.x(), file.y())).containsExactly(new Interval(0, 2), new Interval(0, 1));
        PolygonMesh mesh = mesh(fixture(name), "shapes: [{name: brick}, {name: foam}, {name: whole}]");
        // The two curves follow the three shapes, and the rest of the boundary follows them.
        assertThat(lengthOf(mesh, BoundaryFace.surfaceOfShape(5))).isCloseTo(4, within(1e-13));
        for (int cell = 0; cell < mesh.cells; cell++) {
            assertThat(mesh.shapesOver(cell)).containsExactly(mesh.centreX[cell] < 1 ? 0 : 1, 2);
        }
    }

    @Test
    void anEdgeInTwoCurvesGoesByTheOneThatTheLastBoundaryIsAt() {
        byte[] triangle = """
                $MeshFormat 2.2 0 8 $EndMeshFormat
                $PhysicalNames 2
                1 1 "hot"
                1 2 "rim"
                $EndPhysicalNames
                $Nodes 3  1 0 0 0  2 4 0 0  3 0 3 0 $EndNodes
                $Elements 5  1 1 1 1 1 2  2 1 1 2 1 2  3 1 1 2 2 3  4 1 1 2 3 1  5 2 0 1 2 3 $EndElements
                """.getBytes(UTF_8);
        String boundaries = "boundaries: [{at: rim, T: {value: 0}}, {at: hot, T: {value: 1}}]";
        assertThat(lengthOf(mesh(triangle, boundaries), BoundaryFace.surfaceOfShape(0)))
                .isEqualTo(4);
        assertThat(CaseDocument.parse("scalars: {T: {conductivity: 1}}\n" + boundaries)
                        .withMesh("part.msh", triangle)
                        .problems())
                .singleElement()
                .asString()
                .contains("boundaries.0.at", "'rim' shares with 'hot'");
    }

    @Test
    void readsFilesSavedOnWindows() {
        String text = new String(fixture("format-41"), UTF_8).replace("\n", "\r\n");
        double[] areas = mesh(fixture("format-41")).area;
        assertThat(mesh(("\uFEFF" + text).getBytes(UTF_8)).area).isEqualTo(areas);
        assertThat(mesh(text.getBytes(UTF_16)).area).isEqualTo(areas);
        assertThat(parse(text.replace("top", "côté").getBytes(ISO_8859_1)).curveNames())
                .contains("côté");
    }

    /** Each element is its type and its nodes; they begin at line 18. */
    private static byte[] withElements(String elements) {
        StringBuilder text = new StringBuilder("""
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $Nodes
                9
                1 0 0 0
                2 4 0 0
                3 4 4 0
                4 0 4 0
                5 2 1 0
                6 3 1 0
                7 3 2 0
                8 0 0 0
                9 0 4 1
                $EndNodes
                $Elements
                """);
        List<String> lines = List.of(elements.split(";"));
        text.append(lines.size()).append('\n');
        lines.forEach(line -> text.append("1 ").append(line.replace(":", " 0")).append('\n'));
        return text.append("$EndElements\n").toString().getBytes(UTF_8);
    }

    @ParameterizedTest
    @CsvSource({
        "2: 1 2 3; 2: 1 4 5, 19, overlaps",
        "2: 1 2 3; 2: 1 3 5, 19, folded",
        "2: 1 2 3; 2: 1 3 3, 19, flat or twisted",
        "3: 1 2 4 3, 18, flat or twisted",
        "2: 1 2 3; 2: 1 2 4, 19, folded",
        "2: 1 2 3; 2: 1 3 4; 2: 1 2 3, 20, folded",
        "2: 1 2 3; 2: 5 6 7, 19, overlaps",
        "2: 1 2 3; 2: 8 3 4, 18, without sharing its nodes",
        "2: 1 2 3; 2: 1 3 9, 19, 3D",
        "4: 1 2 3 9, 18, 3D",
        "2: 1 2 77, 18, node 77",
        "2: 1 2 x, 18, found 'x'",
        "2: 1 2, 19, ends before",
        "200: 1 2 3, 18, type 200",
        "1: 1 2, 19, without any triangles"
    })
    void refusesABadMeshAtItsLine(String elements, int line, String cause) {
        assertThat(refusal(() -> parse(withElements(elements))).cause())
                .startsWith("Line " + line + " ")
                .contains(cause);
    }

    @Test
    void refusesWhatIsTooLargeOrNoPlaneMesh() {
        assertThat(refusal(() -> parse(fixture("cube"))).cause()).contains("3D");
        assertThat(refusal(() -> parse(new byte[0])).cause()).contains("not a Gmsh mesh");
        assertThat(refusal(() -> parse("$MeshFormat\n4 0 8\n".getBytes(UTF_8))).cause())
                .contains("Format 4.0");
        assertThat(refusal(() -> GmshFile.parse(fixture("square-mixed-8"), 50)).cause())
                .contains("limit of 50 cells");
    }

    @ParameterizedTest
    @FieldSource("FORMATS")
    void refusesEveryTruncation(String name) {
        byte[] whole = fixture(name);
        for (int length = 20; length < whole.length - 1; length += 97) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThat(refusal(() -> parse(part)).cause()).containsAnyOf("truncated", "ends without");
        }
    }

    /** The same cells, each listed from any corner and either way round, after any comments. */
    @Property(tries = 50, seed = "5", shrinking = ShrinkingMode.OFF)
    void cellsMayTurnEitherWayButANodeMovedAcrossItsNeighboursIsRefused(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> lines =
                new ArrayList<>(new String(fixture("format-22"), UTF_8).lines().toList());
        for (int k = lines.indexOf("$Elements") + 2; k < lines.indexOf("$EndElements"); k++) {
            List<String> words = Arrays.asList(lines.get(k).split(" "));
            List<String> nodes = words.subList(5, words.size());
            Collections.rotate(nodes, random.nextInt(4));
            if (random.nextBoolean()) {
                Collections.reverse(nodes);
            }
            lines.set(k, String.join(" ", words));
        }
        String comments = "$Comments\nNot $MeshFormat yet\n$EndComments\n".repeat(random.nextInt(3));
        assertThat(area(mesh((comments + String.join("\n", lines)).getBytes(UTF_8)), _ -> true))
                .isCloseTo(1, within(1e-13));
        // Gmsh lists the nodes inside a surface last.
        int inner = lines.indexOf("$EndNodes") - 1 - random.nextInt(3);
        String[] node = lines.get(inner).split(" ", -1);
        lines.set(
                inner,
                node[0] + " " + (Double.parseDouble(node[1]) + 0.5 + random.nextDouble()) + " " + node[2] + " 0");
        assertThat(refusal(() -> parse(String.join("\n", lines).getBytes(UTF_8)))
                        .cause())
                .containsAnyOf("folded", "twisted");
    }

    @Property(tries = 1000, seed = "4", shrinking = ShrinkingMode.OFF)
    void aDamagedFileIsRefusedOrGivesAValidMesh(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = new String(fixture(FUZZED.get(random.nextInt(FUZZED.size()))), ISO_8859_1);
        List<String> words = new ArrayList<>(List.of(text.split(" ", -1)));
        for (int changes = random.nextInt(3); changes > 0; changes--) {
            List<String> choice = random.nextBoolean() ? words : ODD_WORDS;
            words.set(random.nextInt(words.size()), choice.get(random.nextInt(choice.size())));
        }
        byte[] bytes = String.join(" ", words).getBytes(ISO_8859_1);
        for (int changes = random.nextInt(3); changes > 0; changes--) {
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        }
        try {
            boolean hasWire = parse(bytes).curves().inner().contains("wire");
            mesh(bytes, hasWire ? "boundaries: [{at: wire}]" : "");
        } catch (CaseException refused) {
            assertThat(refused.getMessage()).matches("mesh.file: (Line|Byte) \\d+ of the mesh file: .{20,300}");
        }
    }
}
