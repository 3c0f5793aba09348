package eddyline.solver.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the physical names of a Gmsh file stand for in a case, and what stands in where it has none. */
class GmshNamesTest {
    private static String conduction(String mesh) {
        return "mesh: {file: " + mesh + ".msh}\nscalars: {T: {conductivity: 1}}\n";
    }

    private static List<Problem> problems(String yaml) {
        return CaseDocument.parse(yaml)
                .withMeshesIn(Path.of("src/test/resources/meshes"))
                .problems();
    }

    @ParameterizedTest
    @CsvSource({"comments-first, 0.25", "mixed-turning, 0.25", "shared-curve, 0.25", "inner-curve, 0.5"})
    void aSoundFileGivesItsValueWithNoWarning(String name, double quarter) throws IOException {
        Path folder = Path.of("src/test/resources/faults");
        CaseDocument document = CaseDocument.parse(Files.readString(folder.resolve("mesh-" + name + ".yaml")))
                .withMeshesIn(folder);
        Case spec = document.toCase();
        Solved solved = Solved.finish(spec, Simulations.start(spec));
        assertThat(solved.measure("quarter")).isCloseTo(quarter, withinPercentage(0.1));
        assertThat(document.problems()).isEmpty();
        assertThat(solved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"22", "22-binary", "41", "41-binary", "41-save-all"})
    void groupsOfEitherSignHoldInEveryFormat(String format) {
        Solved solved = Solved.run(conduction("signs-" + format) + """
                shapes: [{name: whole, T: {conductivity: 2}}, {name: second, T: {conductivity: 6}}]
                boundaries: [{at: cold, T: {value: 0}}, {at: wire, T: {value: 1}}, {at: east, T: {value: 0.5}}]
                measures: {wire: {flux: T, boundary: wire}, hot: {flux: T, boundary: hot}, top: {flux: T, boundary: top}}
                """);
        assertThat(solved.measure("wire")).isCloseTo(4 + 6, within(1e-5));
        assertThat(solved.measure("hot")).isCloseTo(-6, within(1e-5));
        assertThat(solved.measure("top")).isCloseTo(0, within(1e-12));
    }

    @Test
    void anEdgeInTwoCurvesIsReportedOnceAndOnlyIfAConditionIsLost() {
        String twice = conduction("signs-41")
                + "boundaries: [{at: cold, T: {value: 0}}, {at: hot, T: {value: 5}}, {at: east, T: {value: 1}}]";
        assertThat(problems(twice)).extracting(Problem::code).containsExactly(ProblemCode.CURVES_SHARE_EDGES);
        Solved solved = Solved.run(twice);
        assertThat(solved.at("T", 0.75, 0.5)).isCloseTo(0.75, within(1e-6));
        assertThat(solved.warnings()).isEmpty();
    }

    @Test
    void edgesWithoutANameAreOfferedAsSides() {
        Solved solved = Solved.run(conduction("plates") + """
                boundaries:
                  - {at: left, from: 0.12, to: 0.37, T: {flux: 4}}
                  - {at: unnamed boundary, T: {value: 0}}
                measures:
                  left: {flux: T, boundary: left}
                  rest: {flux: T, boundary: unnamed boundary}
                  top: {flux: T, boundary: top}
                  bottom: {flux: T, boundary: bottom}
                  right: {flux: T, boundary: right}
                """);
        assertThat(solved.measure("left")).isCloseTo(1, within(1e-9));
        assertThat(solved.measure("rest")).isCloseTo(-1, within(1e-6));
        assertThat(solved.measure("top") + solved.measure("bottom") + solved.measure("right"))
                .isCloseTo(-1, within(1e-6));
        assertThatThrownBy(() -> Solved.parse(conduction("signs-41") + "boundaries: [{at: left}]"))
                .hasMessageContaining("no side or shape called 'left'")
                .hasMessageContaining("bottom, top, cold, east, hot");
    }

    @Test
    void aCurveThatIsPartlyInsideIsAWallThereOnlyOnceABoundaryIsAtIt() throws IOException {
        // The wire joins the hot side's group, and the cold side takes the name of the top.
        byte[] mesh = Files.readString(Path.of("src/test/resources/faults/mesh-inner-curve.msh"))
                .replace("wire", "hot")
                .replace("cold", "Top")
                .getBytes(StandardCharsets.UTF_8);
        CaseDocument open = CaseDocument.parse("flow: {viscosity: 1}\nboundaries: [{at: top, velocity: [0, 1]}]\n")
                .withMesh("part.msh", mesh);
        assertThat(open.problems()).extracting(Problem::code).containsExactly(ProblemCode.INNER_CURVE_UNUSED);
        CaseDocument walled = open.problems().getFirst().fix().applyTo(open);
        assertThat(walled.problems()).isEmpty();
        Solved solved = Solved.finish(walled.toCase(), Simulations.start(walled.toCase()));
        assertThat(solved.at("v", 0, 0.5)).isCloseTo(1, within(1e-9));
        assertThat(solved.at("speed", 0.7, 0.4)).isCloseTo(0, within(1e-9));
    }

    @Test
    void saysWhyFormat22SavedWithAllElementsHasNoGroups() {
        String lost = conduction("signs-22-save-all");
        for (String use : List.of("boundaries: [{at: cold}]", "shapes: [{name: whole}]")) {
            assertThat(problems(lost + use))
                    .filteredOn(Problem::isError)
                    .singleElement()
                    .satisfies(error -> assertThat(error.message()).contains("-save_all", "msh41"));
        }
        String bySides = lost + "boundaries: [{at: left, T: {value: 0}}, {at: right, T: {value: 1}}]";
        assertThat(problems(bySides)).extracting(Problem::code).containsExactly(ProblemCode.MESH_GROUPS_LOST);
        assertThat(Solved.run(bySides).at("T", 0.3, 0.3)).isCloseTo(0.3, within(1e-6));
    }

    @Test
    void aPeriodicCurveTellsWhatPassesItWhateverItsNameAndSlant() {
        Solved solved = Solved.run("""
                mesh: {file: slanted.msh}
                domain: {periodic: [x]}
                flow: {viscosity: 1}
                boundaries: [{at: top, velocity: [2, 0]}, {at: entry, type: inlet, velocity: [9, 0]}]
                measures: {in: {flux: mass, boundary: entry}, out: {flux: mass, boundary: exit}}
                """);
        assertThat(solved.measure("in")).isCloseTo(1, within(1e-3));
        assertThat(solved.measure("out")).isCloseTo(-1, within(1e-3));
        assertThat(solved.warnings()).contains("'entry' acts nowhere, as the mesh is periodic there");
    }
}
