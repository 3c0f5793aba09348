package eddyline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps out two-way choices between x and y, which would still compile with a third direction and treat it as y. */
class DirectionChoicesTest {
    private static final String CONSTANT = "(?:Direction\\.)?\\b[XY]\\b";
    private static final String COMPARISON = "(?:[=!]=\\s*C|C\\s*[=!]=[\\w.()\\s]+?)".replace("C", CONSTANT);

    private static final Pattern TWO_WAY = Pattern.compile(String.join(
            "|",
            // The whole condition of a conditional expression, of an if with an else, or of a flag.
            COMPARISON + "\\)?\\s*\\?",
            "if \\([\\w.()\\s]*" + COMPARISON + "\\) \\{[^{}]*\\} else \\{",
            "boolean \\w+ =[\\w.()\\s]*" + COMPARISON + ";",
            // The same by a direction's index.
            "(?:\\bd|direction\\.index\\(\\)) [=!]= [01]\\s*\\?",
            "\\w [=!]= [01]\\s*\\?\\s*" + CONSTANT));

    @Test
    void theMainSourceHasNone() throws IOException {
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                choicesIn(Files.readString(file)).forEach(choice -> found.add(file.getFileName() + ": " + choice));
            }
        }
        assertThat(found)
                .as("Use an array by Direction.index(), Direction.select, or a switch expression")
                .isEmpty();
    }

    @Test
    void findsEachForm() {
        assertThat(List.of(
                        "return direction == Direction.X ? x : y;",
                        "return this != Y\n ? x : y;",
                        "return Direction.X == side.normal() ? y : x;",
                        "if (side.normal() == Direction.X) { a(); } else { b(); }",
                        "boolean isAlongX = direction == Direction.X;",
                        "slope = d == 0 ? gradient.x : gradient.y;",
                        "along(k == 0 ? Direction.X : Direction.Y)"))
                .allSatisfy(source -> assertThat(choicesIn(source)).hasSize(1));
    }

    @Test
    void allowsATestForOneDirection() {
        assertThat(choicesIn("return isAxisymmetric && direction == Direction.Y;"))
                .isEmpty();
    }

    private static List<String> choicesIn(String source) {
        return TWO_WAY.matcher(source).results().map(MatchResult::group).toList();
    }
}
