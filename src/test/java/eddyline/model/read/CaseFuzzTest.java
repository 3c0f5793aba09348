package eddyline.model.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import eddyline.model.yaml.CaseEditingTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Seeded. For a long run: {@code ./eddyline test -Dtest='*FuzzTest' -Dfuzz.rounds=500000}. */
class CaseFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 3000);

    private static final List<String> SEEDS = List.of(CaseReadingTest.CHANNEL, CaseEditingTest.TEXT, """
            domain:
              x:
              - 0   # start
              - 1
            scalars:
              T: &metal
                conductivity: 2
                initial:
              C: {<<: *metal, source: "if(x > 0.5, 1, 0)"}
            notes: >
              Two
              lines
            shapes: [
              {interval: [0.2, 0.4], role: solid, T: *metal},  # insert
              {interval: [0.6, 0.7]},
            ]
            measures: {m: {mean: T, along: [0, 1], expect: 1, within: 1%}}
            """);

    private static final List<String> PIECES = List.of(
            "[", "]", "{", "}", "(", ")", ",", ":", ": ", "- ", "\n", "\n  ", " ", "\t", "#", " # c", "\"", "'", "\\",
            "&a ", "*a", "<<: ", "? ", "!", "|", ">", "---\n", "%", "🌊", "\u00a0", "\u2028", "\0", "~", "0", "-",
            "1e308", "1e-320", "0/0", "t", ".");

    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1e300",
            "1e-300",
            "x",
            "T",
            "left",
            "rod",
            "auto",
            "null",
            "[]",
            "{}",
            "[1, 2]",
            "[[0, 0], [1, 1]]",
            "[[0, 0], [1e300, 0], [0, 1e300]]",
            "min(t, 1)",
            "\"a # b\"",
            "{value: 1}",
            "[{at: top}, {at: left}]",
            "{a: {b: 1}}");

    private final Random random = new Random(1);

    @Test
    void anyTextIsReadOrRefusedWithAPlace() {
        for (int round = 0; round < ROUNDS; round++) {
            StringBuilder text = new StringBuilder(pick(SEEDS));
            for (int change = random.nextInt(3); change >= 0; change--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(3) * random.nextInt(5), random.nextInt(5) == 0 ? "" : pick(PIECES));
            }
            assertThatCode(() -> readFully(CaseDocument.parse(text.toString())))
                    .as("%s", text)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void anEditChangesItsOwnKeyAndNoOther() {
        for (int round = 0; round < ROUNDS / 20; round++) {
            CaseDocument document = CaseDocument.parse(pick(SEEDS));
            for (int change = 0; change < 5; change++) {
                document = editAndCheck(document);
                CaseDocument edited = document;
                assertThatCode(() -> readFully(edited)).as("%s", edited.text()).doesNotThrowAnyException();
            }
        }
    }

    private CaseDocument editAndCheck(CaseDocument before) {
        List<String> keys = keysUnder(before, "");
        String key = pick(keys);
        String value = pick(VALUES);
        int size = before.sizeAt(key);
        int kind = random.nextInt(4);
        String story = "edit " + kind + " at " + key + " with " + value + " in\n" + before.text();
        String target = kind == 1 && size > 0 ? key + "." + size : kind == 1 ? key + ".extra" : key;
        String changed = kind == 2 && key.matches(".*\\.[0-9]+") ? key.substring(0, key.lastIndexOf('.')) : key;
        CaseDocument after;
        if (kind == 2 && before.keysAt("").size() > 1) {
            after = before.remove(key);
            assertThat(keysUnder(after, "").size()).as(story).isLessThanOrEqualTo(keys.size());
        } else if (kind == 3 && size > 0) {
            after = before.move(key, size - 1, 0);
            assertThat(after.yamlAt(key + ".0")).as(story).isEqualTo(before.yamlAt(key + "." + (size - 1)));
        } else {
            target = target.endsWith(".extra") && before.yamlAt(key).orElse("").equals("[]") ? key + ".0" : target;
            after = before.set(target, value);
            assertThat(after.yamlAt(target))
                    .as(story)
                    .isEqualTo(CaseDocument.parse(value).yamlAt(""));
            assertThat(comments(after)).as(story).isEqualTo(comments(before));
        }
        for (String other : keys) {
            if (!(other + ".").startsWith(changed + ".") && !changed.startsWith(other + ".")) {
                assertThat(after.yamlAt(other)).as("%s after %s", other, story).isEqualTo(before.yamlAt(other));
            }
        }
        return after;
    }

    private static void readFully(CaseDocument document) {
        for (Problem problem : document.problems()) {
            assertThat(problem.message()).doesNotContain("NaN", "Exception");
            assertThat(document.locate(problem).column()).isPositive();
        }
        if (document.problems().stream().noneMatch(Problem::isError)) {
            assertThat(document.toCase().toString()).doesNotContain("NaN");
            assertThat(document.withDefaults(Map.of()).toCase().scalars())
                    .isEqualTo(document.toCase().scalars());
        }
    }

    private static long comments(CaseDocument document) {
        return document.text()
                .replace("\"a # b\"", "")
                .chars()
                .filter(c -> c == '#')
                .count();
    }

    private static List<String> keysUnder(CaseDocument document, String key) {
        List<String> names = new ArrayList<>(document.keysAt(key));
        for (int i = 0; i < document.sizeAt(key); i++) {
            names.add(Integer.toString(i));
        }
        List<String> keys = new ArrayList<>();
        for (String name : names) {
            keys.add(key.isEmpty() ? name : key + "." + name);
            keys.addAll(keysUnder(document, keys.getLast()));
        }
        return keys;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
