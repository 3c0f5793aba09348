package eddyline.model.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class CaseEditingTest {
    public static final String TEXT = """
            # My case
            parameters:
              Re: {value: 100, min: 1, max: 500}  # slider
              H:   2
            Mesh: {x: 64, y: 32}
            shapes:
              # the rod
              - name: rod
                circle:
                  center: [0.5, 0]   # middle
                  radius: 0.1
              - {name: block, rectangle: [[0, 0], [1, 1]]}  # last
            boundaries:
            - {at: top, velocity: [min(t, 1), 0]}
            measures:
              u_0.5: {max: u}
            """;

    private static final CaseDocument DOCUMENT = CaseDocument.parse(TEXT);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Re | 4000 | value: 100 | value: 4000
            H | max(1, 3) | H:   2 | H:   max(1, 3)
            parameters.H.min | 1 | H:   2 | H:   {value: 2, min: 1}
            mesh.x | 128 | x: 64 | x: 128
            mesh.y.cluster | both | y: 32 | y: {cells: 32, cluster: both}
            shapes.rod.circle | {center: [0.7, 0], radius: 0.2} | [0.5, 0]   # middle\\n      radius: 0.1 | [0.7, 0]   # middle\\n      radius: 0.2
            shapes.0.role | solid | radius: 0.1 | radius: 0.1\\n    role: solid
            shapes.block.T.source | 1 | [1, 1]]} | [1, 1]], T: {source: 1}}
            boundaries.top.velocity.0 | max(t, 2) | min(t, 1) | "max(t, 2)"
            boundaries.1.at | left | 0]}\\nmeasures | 0]}\\n- {at: left}\\nmeasures
            measures.u_0.5.max | v | max: u | max: v
            time.end | 5 | {max: u} | {max: u}\\ntime: {end: 5}
            scalars.T.source | 5 | {max: u} | {max: u}\\nscalars:\\n  T: {source: 5}
            """)
    void settingTouchesNothingElse(String key, String value, String before, String after) {
        assertThat(DOCUMENT.with(key, value).text())
                .isEqualTo(TEXT.replace(before.replace("\\n", "\n"), after.replace("\\n", "\n")));
    }

    @Test
    void readsValuesAsTyped() {
        assertThat(DOCUMENT.textAt("boundaries.0.velocity.0")).contains("min(t, 1)");
        assertThat(DOCUMENT.yamlAt("shapes.rod")).contains("{name: rod, circle: {center: [0.5, 0], radius: 0.1}}");
        assertThat(DOCUMENT.keysAt("parameters")).containsExactly("Re", "H");
        assertThat(DOCUMENT.sizeAt("shapes")).isEqualTo(2);
        assertThat(DOCUMENT.has("parameters.re")).isFalse();
        assertThat(DOCUMENT.parameters()).containsEntry("H", 2.0);
    }

    @Test
    void removes() {
        assertThat(DOCUMENT.remove("parameters.H").text()).isEqualTo(TEXT.replace("  H:   2\n", ""));
        assertThat(DOCUMENT.remove("mesh.x").remove("flow").text()).isEqualTo(TEXT.replace("x: 64, ", ""));
        assertThat(DOCUMENT.remove("shapes.0.name").text()).isEqualTo(TEXT.replace("name: rod\n    ", ""));
        assertThat(DOCUMENT.remove("boundaries.0")
                        .append("boundaries", "{at: left}")
                        .text())
                .contains("boundaries:\n  - {at: left}\nmeasures");
    }

    @Test
    void anItemMovesWithItsComments() {
        CaseDocument moved = DOCUMENT.move("shapes", 1, 0);
        assertThat(moved.text())
                .contains("shapes:\n  - {name: block, rectangle: [[0, 0], [1, 1]]}  # last\n  # the rod\n");
        assertThat(moved.move("shapes", 0, 1)).isEqualTo(DOCUMENT);
    }

    @Test
    void commentsInsideAReplacedValueSurvive() {
        assertThat(DOCUMENT.set("shapes", "[{name: one}]").text()).contains("# the rod", "# middle", "# last");
    }

    @Test
    void anyTextComesBackAsItWent() {
        for (String text :
                new String[] {"", "null", "a: b # c", "- [x]", "\"\\", " two\n lines ", "one\n\ntwo\n", "\0\t\u00a0"}) {
            assertThat(DOCUMENT.setText("notes", text).textAt("notes")).contains(text);
            assertThat(DOCUMENT.setText("shapes.1.name", text).textAt("shapes.1.name"))
                    .contains(text);
        }
        assertThat(DOCUMENT.setText("notes", "# One\n\ntwo").text()).endsWith("notes: |-\n  # One\n\n  two\n");
    }

    @Test
    void keepsWindowsLineEnds() {
        assertThat(CaseDocument.parse("a: 1\r\n").set("b", "2").rename("a", "c").text())
                .isEqualTo("c: 1\r\nb: 2\r\n");
    }

    @Test
    void anEditDoesNotLeakThroughAnAlias() {
        CaseDocument shared = CaseDocument.parse("a: &hot {value: 1}\nb: *hot\nc: 3\n");
        assertThat(shared.set("c", "4").text()).contains("*hot");
        assertThat(shared.set("a.value", "2").yamlAt("")).contains("{a: {value: 2}, b: {value: 1}, c: 3}");
        assertThat(shared.set("b.value", "2").yamlAt("")).contains("{a: {value: 1}, b: {value: 2}, c: 3}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            re | 1 | Did you mean 'Re'?
            parameters.re | 1 | Did you mean 'Re'?
            shapes.ball.role | solid | no item 'ball'
            shapes.7.role | solid | no item '7'
            mesh..x | 1 | not a key
            mesh.x | [1 | not closed
            """)
    void refusesAnEditThatMakesNoSense(String key, String value, String words) {
        assertThatExceptionOfType(CaseException.class)
                .isThrownBy(() -> DOCUMENT.with(key, value))
                .withMessageContaining(words);
    }
}
