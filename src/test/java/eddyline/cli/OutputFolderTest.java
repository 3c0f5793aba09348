package eddyline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.InputSource;

class OutputFolderTest {
    /** Nothing changes, so the fields stay as their formulas say. Arrays this long are written in several pieces. */
    private static final String PLATE = """
            # a comment
            domain: {x: [0, 8], y: [0, 5]}
            mesh: {x: 80, y: 50}
            scalars:
              C: {conductivity: 0, initial: x + 10*y}
              c: {conductivity: 0}
            shapes: [{rectangle: [[7, 4], [9, 6]]}]
            time: {end: 1, step: 0.5}
            """;

    @TempDir
    Path folder;

    private Call runPlate() throws IOException {
        Call call = Call.of("run", Files.writeString(folder.resolve("case.yaml"), PLATE), "--json", "--out", folder);
        assertThat(call.status()).as(call.err()).isZero();
        return call;
    }

    @Test
    void writesEveryFileAndLeavesTheUsersOwnAlone() throws IOException {
        Call call = runPlate();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "case.yaml",
                        "case-as-run.yaml",
                        "summary.json",
                        "fields.vtu",
                        "fields.csv",
                        "residuals.csv",
                        "C.png",
                        "c_.png");
        assertThat(folder.resolve("case.yaml")).hasContent(PLATE);
        assertThat(folder.resolve("case-as-run.yaml"))
                .content()
                .contains("# a comment", "capacity: 1", "role: wall", "at: top");
        assertThat(folder.resolve("summary.json")).hasContent(call.out());
        assertThat(Files.readAllLines(folder.resolve("residuals.csv")))
                .satisfiesExactly(
                        header -> assertThat(header).startsWith("step,time,"),
                        first -> assertThat(first).startsWith("1,0.5,"),
                        last -> assertThat(last).startsWith("2,1,"));
    }

    @Test
    void tableAndVtkHoldEachValueAtItsPlace() throws IOException, XPathExpressionException {
        runPlate();
        List<String> rows = Files.readAllLines(folder.resolve("fields.csv"));
        assertThat(rows).hasSize(1 + 80 * 50 - 10 * 10).startsWith("x,y,C,c");

        ByteBuffer points = array("Points");
        ByteBuffer corners = array("connectivity");
        ByteBuffer values = array("C");
        for (int cell = 0; cell < rows.size() - 1; cell++) {
            double centre = 0;
            for (int corner = 0; corner < 4; corner++) {
                int point = 24 * corners.getInt();
                centre += (points.getDouble(point) + 10 * points.getDouble(point + 8)) / 4;
            }
            String[] row = rows.get(cell + 1).split(",", -1);
            assertThat(values.getDouble()).isCloseTo(centre, within(1e-9)).isEqualTo(Double.parseDouble(row[2]));
            assertThat(Double.parseDouble(row[0]) + 10 * Double.parseDouble(row[1]))
                    .isCloseTo(centre, within(1e-9));
        }
    }

    @Test
    void thePictureHasYUpwardsAndShowsWhatIsCutOut() throws IOException {
        runPlate();
        BufferedImage picture = ImageIO.read(folder.resolve("C.png").toFile());
        int greenAtTop = (picture.getRGB(200, 100) >> 8) & 0xff;
        int greenAtBottom = (picture.getRGB(200, 680) >> 8) & 0xff;
        assertThat(greenAtTop).isGreaterThan(greenAtBottom + 100);
        assertThat(picture.getRGB(1080, 100) & 0xffffff).isEqualTo(0x9aa0a6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fin",
                "slab",
                "quick-source",
                "courant-one",
                "smith-hutton mesh.x=20 mesh.y=10",
                "steady-cavity Re=100 mesh.x=32 mesh.y=32",
                "steady-cavity Re=10 mesh.x=12 mesh.y=12 numerics.algorithm=simple",
                "heated-cavity Ra=1e3 mesh.x=16 mesh.y=16 numerics=null",
                "taylor-green mesh.x=16 mesh.y=16",
                "oscillating-lid mesh.x=16 mesh.y=16 time.end=0.1",
                "vortex-street mesh.x=88 mesh.y=20 time.end=0.05 measures=null"
            })
    void theSavedCaseReproducesTheRunExactly(String line) throws IOException {
        List<String> words = List.of(line.split(" "));
        List<Object> call =
                new ArrayList<>(List.of("run", "cases/" + words.getFirst() + ".yaml", "--out", folder.resolve("a")));
        words.stream().skip(1).forEach(setting -> call.add("--set=" + setting));
        Call first = Call.of(call.toArray());
        Call second = Call.of("run", folder.resolve("a/case.yaml"), "--out", folder.resolve("b"));
        assertThat(second.status())
                .as(first.err() + second.err())
                .isEqualTo(first.status())
                .isLessThan(2);
        for (String name : List.of("case.yaml", "fields.csv", "residuals.csv")) {
            assertThat(Files.mismatch(
                            folder.resolve("a").resolve(name),
                            folder.resolve("b").resolve(name)))
                    .as(name)
                    .isEqualTo(-1);
        }
    }

    private ByteBuffer array(String name) throws XPathExpressionException {
        String encoded = XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "//DataArray[@Name='" + name + "']",
                        new InputSource(folder.resolve("fields.vtu").toUri().toString()));
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(encoded)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.getLong()).isEqualTo(bytes.remaining());
        return bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    }
}
