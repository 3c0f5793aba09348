package eddyline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A page that guides a maintainer must follow every renaming and move. */
class ManualTest {
    /** A class in backticks, perhaps after its package and before a member. Two letters are a symbol, as in Re. */
    private static final Pattern CLASS = Pattern.compile("`((?:[a-z]+\\.)*[A-Z][a-z]\\w+)(?:\\.(\\w+))?(?:\\(\\))?`");

    @ParameterizedTest
    @ValueSource(strings = {"docs/architecture.md", "docs/workbench.md", "CONTRIBUTING.md"})
    void everyClassAndMemberThatAPageNamesExists(String page) throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("src"))) {
            sources = files.toList();
        }

        assertThat(CLASS.matcher(Files.readString(Path.of(page))).results())
                .isNotEmpty()
                .allSatisfy(named -> {
                    String file = named.group(1).replace('.', '/') + ".java";
                    assertThat(sources.stream()
                                    .filter(source -> source.endsWith(file))
                                    .findFirst())
                            .as(named.group())
                            .hasValueSatisfying(source -> assertThat(source)
                                    .content(StandardCharsets.UTF_8)
                                    .contains(named.group(2) == null ? "" : named.group(2)));
                });
    }
}
