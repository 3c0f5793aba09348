package eddyline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CommandLineTest {
    /** T = hot·(1 − x), which any grid gives exactly. */
    private static final String ROD = """
            title: Stäbchen
            parameters: {hot: {value: 3, min: 0, max: 9}}
            domain: {x: [0, 1]}
            mesh: {x: 10}
            scalars:
              T: {conductivity: 2}
            boundaries:
              - {at: left, T: {value: hot}}
              - {at: right, T: {value: 0}}
            measures:
              middle: {value: T, at: 0.5, expect: 1.5, within: 1%}
            """;

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("rod.yaml"), text);
    }

    @Test
    void printsMeasuresBesideTheirExpectedValues() throws IOException {
        Call call = Call.of("run", write(ROD));
        assertThat(call.status()).isZero();
        assertThat(call.out())
                .contains("Stäbchen", "Converged", "10 cells", "Imbalance")
                .containsPattern("middle +1.5 +1.5 ± 0.015 +met");
        assertThat(call.err()).isEmpty();
    }

    @Test
    void printsOneJsonObjectEvenWhenAValueIsMissed() throws IOException {
        Call call = Call.of(
                "run",
                write(ROD),
                "--json",
                "--set",
                "hot=2*4",
                "--set",
                "mesh.x=4",
                "--set",
                "measures.none.max=log(-T)");
        JsonNode json = call.json();
        assertThat(call.status()).isEqualTo(1);
        assertThat(json.propertyNames())
                .startsWith("status", "cells", "steps", "time", "seconds", "measures", "warnings");
        assertThat(json.get("status").asString()).isEqualTo("converged");
        assertThat(json.get("cells").asInt()).isEqualTo(4);
        assertThat(json.get("time").isNull()).isTrue();
        assertThat(json.at("/measures/middle").asDouble()).isCloseTo(4, within(1e-9));
        assertThat(json.at("/measures/none").isNull()).isTrue();
        assertThat(json.at("/expected/middle/met").asBoolean()).isFalse();
        assertThat(json.at("/balances/T/in").asDouble()).isCloseTo(16, within(1e-9));
        assertThat(call.err()).contains("rod.yaml:11:", "Expected 1.5 ± 0.015, but got 4.");
    }

    @Test
    void instabilityIsAdviceBeforeARunAndFailureInIt() throws IOException {
        Path file = write(ROD + "time: {end: 100, step: 0.01, scheme: euler}\n");
        Call check = Call.of("check", file);
        assertThat(check.status()).isZero();
        assertThat(check.out()).contains("rod.yaml:12:", "warning");

        Call run = Call.of("run", file, "--json", "--out", folder.resolve("out"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().get("status").asString()).isEqualTo("diverged");
        assertThat(run.err()).contains(run.json().get("failure").asString().substring(0, 20));
        assertThat(folder.resolve("out/T.png")).isNotEmptyFile();
    }

    @Test
    void aRefusalGivesFileLineKeyCauseRemedyAndSource() throws IOException {
        Path file = write(ROD.replace("value: hot", "value: 2*Hot"));
        for (String command : List.of("check", "run")) {
            assertThat(Call.of(command, file, "--set", "scalars.C.conductivity=1"))
                    .isEqualTo(new Call(2, "", file + """
                    :8:29: error in boundaries.0.T.value: In '2*Hot': The name 'Hot' is not known here.
                      Did you mean 'hot'?
                      line 8 |   - {at: left, T: {value: 2*Hot}}
                             |                             ^
                    """));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            run CASE --set hat=1 | Did you mean 'hot'?
            run CASE --set hot | KEY=VALUE
            run CASE --set mesh.x=0 | with --set
            run CASE --set mesh.x=1e9 | limit
            run CASE --set boundaries=null --set scalars.T.source=1 | steady
            run CASE --threads 0 | --threads
            run CASE --threads two | --threads
            run CASE --jsno | --json
            run CASE --out CASE | in the way
            run absent.yaml | no such file
            check . | folder
            run | CASE
            rnu CASE | Did you mean 'run'?
            run CASE extra | too many
            run CASE --set | needs a value
            run CASE --out a --out b | twice
            rod.yaml | 'eddyline run rod.yaml'
            validate | './eddyline validate'
            run CASE --out= | is empty
            token ada --data CASE | not a folder
            --port 70000 | 0 to 65535
            """)
    void refusesABadCall(String line, String words) throws IOException {
        Path file = write(ROD);
        Call call = Call.of(List.of(line.split(" ")).stream()
                .map(word -> word.equals("CASE") ? file : word)
                .toArray());
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.out()).isEmpty();
        assertThat(call.err()).contains(words).doesNotContain("Exception", "\tat ");
    }

    @Test
    void helpListsCommandsAndOptions() {
        assertThat(Call.of("--help").out()).contains("serve", "check CASE", "run CASE");
        assertThat(Call.of("run", "-h").out())
                .contains("--set KEY=VALUE", "--json")
                .isEqualTo(Call.of("help", "run").out());
        assertThat(Call.of("--version").out()).startsWith("Eddyline ");
    }

    @Test
    void aTokenIsPrintedAloneAndItsDataStaysPrivate() throws IOException {
        Call call = Call.of("token", "ada", "--data", folder.resolve("new/data"));
        assertThat(call.out()).matches("\\w{32}\n");
        assertThat(Files.getPosixFilePermissions(folder.resolve("new/data")))
                .allMatch(right -> right.name().startsWith("OWNER"));
    }

    @Test
    void textFromACaseCannotControlTheTerminal() throws IOException {
        assertThat(Call.of("run", write(ROD.replace("Stäbchen", "\"a\\e[2Jb\"")))
                        .out())
                .startsWith("a [2Jb");
    }

    @Test
    void runningOutOfMemoryIsARefusal() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx32m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        write(ROD).toString(),
                        "--set",
                        "mesh.x=4e6")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        assertThat(process.waitFor()).isEqualTo(2);
        assertThat(folder.resolve("log"))
                .content()
                .contains("memory", "fewer cells")
                .doesNotContain("\tat ");
    }
}
