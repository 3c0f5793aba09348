package eddyline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
    static Path folder;

    private static Call call;

    @BeforeAll
    static void runPlate() throws IOException {
        call = Call.of("run", Files.writeString(folder.resolve("case.yaml"), PLATE), "--json", "--out", folder);
        assertThat(call.status()).as(call.err()).isZero();
    }

    @Test
    void writesEveryFileAndLeavesTheUsersOwnAlone() throws IOException {
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "case.yaml",
                        "case-as-run.yaml",
                        "summary.json",
                        "fields.vtu",
                        "fields.csv",
                        "residuals.csv",
                        "fields.pvd",
                        "series",
                        "report.html",
                        "C.gif",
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
        BufferedImage picture = ImageIO.read(folder.resolve("C.png").toFile());
        int greenAtTop = (picture.getRGB(200, 140) >> 8) & 0xff;
        int greenAtBottom = (picture.getRGB(200, 790) >> 8) & 0xff;
        assertThat(greenAtTop).isGreaterThan(greenAtBottom + 100);
        assertThat(picture.getRGB(1200, 160) & 0xffffff).isEqualTo(0xc9ced4);
    }

    @Test
    void theSeriesAndTheAnimationHoldEveryInstant() throws IOException {
        assertThat(folder.resolve("fields.pvd"))
                .content()
                .containsSubsequence(
                        "timestep=\"0.0\"",
                        "fields-0000.vtu",
                        "timestep=\"0.5\"",
                        "timestep=\"1.0\"",
                        "fields-0002.vtu");
        assertThat(folder.resolve("series/fields-0002.vtu")).hasSameBinaryContentAs(folder.resolve("fields.vtu"));
        try (ImageInputStream in =
                ImageIO.createImageInputStream(folder.resolve("C.gif").toFile())) {
            ImageReader reader = ImageIO.getImageReaders(in).next();
            reader.setInput(in);
            assertThat(reader.getNumImages(true)).isEqualTo(3);
        }
    }

    @Test
    void probesGoThroughTimeAndTheReportHasErrorBands(@TempDir Path out) throws IOException {
        Call slab =
                Call.of("run", "cases/slab.yaml", "--set=time.step=0.002", "--frames=0", "--bands=yes", "--out", out);
        List<String> rows = Files.readAllLines(out.resolve("probes.csv"));
        assertThat(rows).as(slab.err()).hasSize(101).startsWith("step,time,far_wall");
        assertThat(rows.getLast()).startsWith("100,0.2,0.2276");
        assertThat(out.resolve("report.html")).content(UTF_8).contains("Error band</th>", "25 cells", "GCI");
        assertThat(out.resolve("fields.pvd")).doesNotExist();
    }

    @Test
    void theSavedCaseCarriesItsMeshAndGivesTheSameFiles(@TempDir Path home) throws IOException {
        Path mesh = Files.copy(Path.of("src/test/resources/meshes/square-mixed-8.msh"), home.resolve("part.msh"));
        Path plate = Files.writeString(home.resolve("plate.yaml"), """
                title: Plate
                mesh: {file: part.msh}
                scalars: {T: {conductivity: 1, source: 1}}
                boundaries: [{at: left, T: {value: 0}}]
                """);
        assertThat(Call.of("run", plate, "--out", home.resolve("a")).status()).isZero();
        Files.delete(mesh);
        assertThat(Call.of("run", home.resolve("a/case.yaml"), "--out", home.resolve("b"))
                        .status())
                .isZero();
        for (String name : List.of("case.yaml", "fields.vtu", "residuals.csv", "T.png")) {
            assertThat(home.resolve("b").resolve(name))
                    .hasSameBinaryContentAs(home.resolve("a").resolve(name));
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
