package eddyline.model.read;

import static eddyline.model.read.CaseReadingTest.CHANNEL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseRefusalTest {
    private static final String ROD = """
            domain: {x: [0, 1]}
            scalars: {T: {conductivity: 1}}
            """;

    private static final String PIPE = """
            domain: {x: [0, 1], y: [0, 1], axisymmetric: true, periodic: [x]}
            flow: {viscosity: 1}
            scalars: {T: {conductivity: 1}}
            shapes: [{circle: {center: [0.5, 0], radius: 0.2}}]
            boundaries: [{at: bottom, type: symmetry, T: {flux: 0}}]
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            viscosity: | viscosty: | 10 | flow.viscosty | Did you mean 'viscosity'?
            viscosity: | nu: | 10 | flow.nu | Did you mean 'viscosity'?
            1/Re} | -1/Re} | 10 | flow.viscosity | negative
            1/Re} | 1/re} | 10 | flow.viscosity | Did you mean 'Re'?
            1/Re} | 1/0} | 10 | flow.viscosity | not a finite number
            1/Re} | 0,01} | 10 | flow.01 | decimal comma
            1/Re} | speed} | 10 | flow.viscosity | Only measures
            1/Re} | 1, density: x} | 10 | flow.density | only parameters
            1/Re} | 1, Viscosity: 2} | 10 | flow.Viscosity | twice
            1/Re} | 1/Re | 10 | `` | not closed
            value: 100 | value: D | 4 | parameters.Re.value | before it
            D: 10/Re | D: 10/Re\\n  x: 1 | 6 | parameters.x | reserved
            version: 1 | version: 2 | 1 | version | newer
            title: K | title: Flow: K | 2 | `` | quote text
            `  y: 32` | `\ty: 32` | 9 | `` | tab
            `  y: 32` | ` y: 32` | 9 | `` | Indent
            y: 32 | y: 32.5 | 9 | mesh.y | whole number
            y: 32 | y: 1e6 | 7 | mesh | limit is 4,194,304
            y: 32 | file: part.msh | 9 | mesh.file | did not come with the case
            to: 1, | to: 3, | 8 | mesh.x.0.to | rising order
            x: [0, 2] | x: [2, 0] | 6 | domain.x | lower end first
            x: [0, 2] | x: [0, 2], axisymmetric: true, periodic: [y] | 6 | domain.axisymmetric | radius
            `, velocity: [min(t, 1), 0]` | `` | 16 | boundaries.0.velocity | inlet needs
            `type: inlet, ` | `` | 16 | boundaries.0.velocity | type: inlet
            from: 0, | from: 0.7, | 16 | boundaries.0.from | outside the side
            name: jet | name: rod | 16 | boundaries.0.name | already belongs
            at: right | at: rigth | 17 | boundaries.1.at | Did you mean 'right'?
            type: outlet | pressure: 1 | 17 | boundaries.1.pressure | type: outlet
            at: rod, | at: rod, to: 1, | 18 | boundaries.2.to | part of a side
            T: {value | t: {value | 18 | boundaries.2.t | Did you mean 'T'?
            T: {value | T: {h | 18 | boundaries.2.T.ambient | missing
            T: {value | T: {flux: 1, value | 18 | boundaries.2.T | one condition
            D/2}} | D/2}, role: solid} | 18 | boundaries.2.T | conduct through
            D/2}} | D/2}, T: {source: 1}} | 14 | shapes.0.T | role: solid
            circle: {center: [0.5, 0], radius: D/2} | polygon: [[0, 0], [1, 1], [1, 0], [0, 1]] | 14 | shapes.0.polygon | itself at (0.5, 0.5)
            circle: {center: [0.5, 0], radius: D/2} | polygon: [[0, 0], [1, 1], [2, 2]] | 14 | shapes.0.polygon | no area
            end: 2, | end: 2, step: 0, | 19 | time.step | greater than 0
            central | quik | 20 | numerics.convection | Did you mean 'quick'?
            central | central, relax: {u: 1.5} | 20 | numerics.relax.u | at most 1
            central | central, arrangement: colocatd | 20 | numerics.arrangement | collocated
            `time: {end: 2, scheme: crank-nicolson}` | `#` | 22 | measures.drag.over_time | steady
            boundary: rod | boundary: road | 22 | measures.drag.boundary | Did you mean 'rod'?
            force: x, boundary: rod | value: p, at: [3, 0] | 22 | measures.drag.at | outside the domain
            force: x, boundary: rod | separation: rod | 22 | measures.drag.separation | is a shape
            expect: -4 | expect: 0 | 22 | measures.drag.within | absolute
            """)
    void oneMistakeGetsOneMessage(String right, String wrong, int line, String key, String words) {
        assertThat(CHANNEL).contains(right);
        CaseDocument document = CaseDocument.parse(CHANNEL.replace(right, wrong.replace("\\n", "\n")));
        assertThat(errors(document)).singleElement().satisfies(problem -> {
            assertThat(problem.key()).isEqualTo(key);
            assertThat(problem.message()).contains(words);
            assertThat(document.locate(problem).line()).isEqualTo(line);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flow | {viscosity: 1} | two dimensions
            flow | {model: prescribed, velocity: [2,5]} | point for decimals
            scalars.T.source | y | 1D
            scalars | null | nothing to solve
            scalars.p | {conductivity: 1} | reserved
            boundaries | [{at: top}] | no top
            boundaries | {left: {T: {value: 1}}} | - {at: left, ...}
            shapes | [{circle: {center: [0, 0], radius: 1}}] | interval
            measures.m | {max: u} | a 'flow'
            measures.m | {flux: mass, boundary: left} | without a flow
            measures.m | {force: x, boundary: left} | Navier-Stokes
            """)
    void refusesWhatARodCannotHave(String key, String value, String words) {
        assertThat(errors(CaseDocument.parse(ROD).set(key, value)))
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void reportsEveryProblemAtOnce() {
        CaseDocument document =
                CaseDocument.parse(CHANNEL).with("domain.periodic", "[x]").with("time.end", "-1");
        assertThatExceptionOfType(CaseException.class)
                .isThrownBy(document::toCase)
                .satisfies(refusal -> assertThat(refusal.problems())
                        .extracting(Problem::key)
                        .containsExactly("boundaries.0.at", "boundaries.1.at", "time.end"));
    }

    @Test
    void pointsAtTheCharacterOrElseTheNearestKey() {
        CaseDocument document = CaseDocument.parse("title: 🌊🌊\n" + ROD.replace("y: 1}", "y: 1 + tow}"));
        assertThat(document.locate(document.problems().getFirst()).column()).isEqualTo(33);
        assertThat(document.locate(Problem.warning("domain.periodic.0", "", "")))
                .isEqualTo(new CaseDocument.Location(2, 1, "domain: {x: [0, 1]}"));
    }

    @Test
    void aParameterMayShareAFieldsNameUntilThatIsAmbiguous() {
        CaseDocument document = CaseDocument.parse(CHANNEL).set("parameters.omega", "2");
        assertThat(document.problems()).isEmpty();
        assertThat(errors(document.set("measures.peak", "{max: omega}")))
                .singleElement()
                .asString()
                .contains("could be");
    }

    @Test
    void whatHasNoEffectIsAWarning() {
        CaseDocument document =
                CaseDocument.parse(CHANNEL).with("time.end", "0.5").with("time.theta", "1");
        assertThat(document.problems()).extracting(Problem::key).containsExactly("time.theta", "measures.drag.from");
        assertThat(document.toCase().time().end()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mesh | {type: triangles, x: 8} | mesh.x
            mesh | {type: cartesian, size: 0.1} | mesh.size
            shapes.0.size | 0.01 | shapes.0.size
            shapes.0.circle.center | [0.1, 0.5] | shapes.0
            boundaries.1 | {at: bottom, T: {value: 1}} | boundaries.1.at
            boundaries.1 | {at: bottom, type: wall} | boundaries.1.at
            flow.buoyancy | {scalar: T, gravity: [0, -10], expansion: 1} | flow.buoyancy.gravity
            """)
    void whatWouldNotDoWhatItSeemsToIsAWarning(String key, String value, String warned) {
        assertThat(CaseDocument.parse(PIPE).problems()).isEmpty();
        assertThat(CaseDocument.parse(PIPE).set(key, value).problems())
                .singleElement()
                .matches(problem -> !problem.isError() && problem.key().equals(warned));
    }

    @Test
    void aPeriodicSideFeelsNoForce() {
        assertThat(errors(CaseDocument.parse(PIPE).set("measures.m", "{force: x, boundary: left}")))
                .singleElement()
                .asString()
                .contains("is periodic");
    }

    @Test
    void refusesWhatIsEmptyOrOverALimit() {
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x]\n");
        for (int i = 1; i < 12; i++) {
            laughs.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n");
        }
        String polygon = CHANNEL.replace(
                "circle: {center: [0.5, 0], radius: D/2}", "polygon: [" + "[0, 0], ".repeat(5001) + "]");
        for (String text : List.of(laughs.toString(), "a: " + "[".repeat(100_000), "#".repeat(2_000_000), polygon)) {
            assertThat(errors(CaseDocument.parse(text)))
                    .singleElement()
                    .asString()
                    .contains("limit");
        }
        assertThat(errors(CaseDocument.parse("```yaml\n" + ROD)))
                .singleElement()
                .asString()
                .contains("fence");
        assertThat(errors(CaseDocument.parse("# nothing\n")))
                .singleElement()
                .asString()
                .contains("empty");
        assertThat(errors(CaseDocument.parse("a: !!java.io.File [x]")))
                .singleElement()
                .asString()
                .contains("tags");
        assertThat(errors(CaseDocument.decode(new byte[] {'P', 'K', 3, 4})))
                .singleElement()
                .asString()
                .contains("plain text");
    }

    private static List<Problem> errors(CaseDocument document) {
        return document.problems().stream().filter(Problem::isError).toList();
    }
}
