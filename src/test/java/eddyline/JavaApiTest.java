package eddyline;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.cli.Main;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.result.Snapshot;
import eddyline.result.Summary;
import eddyline.solver.Simulation;
import eddyline.solver.Simulations;
import java.io.IOException;
import java.lang.reflect.Member;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Java program that was written against a release must keep compiling and working. */
class JavaApiTest {
    private static final Pattern TYPE = Pattern.compile("eddyline(\\.[a-z]+)+\\.[A-Z][\\w$]*");

    /** The public members of the offered types, and of every type that those lead to. */
    static Set<String> offered() throws ClassNotFoundException {
        Deque<Class<?>> unread = new ArrayDeque<>(List.of(
                Main.class,
                CaseDocument.class,
                CaseException.class,
                Case.class,
                Simulations.class,
                Simulation.class,
                Snapshot.class,
                Summary.class));
        Set<Class<?>> read = new HashSet<>();
        Set<String> members = new TreeSet<>();
        while (!unread.isEmpty()) {
            Class<?> type = unread.pop();
            if (read.add(type)) {
                unread.addAll(List.of(type.getClasses()).stream()
                        .filter(JavaApiTest::isOurs)
                        .toList());
                for (String member : membersOf(type)) {
                    members.add(member);
                    for (Matcher named = TYPE.matcher(member); named.find(); ) {
                        unread.add(Class.forName(named.group()));
                    }
                }
            }
        }
        return members;
    }

    private static boolean isOurs(Class<?> type) {
        return type.getName().startsWith("eddyline.");
    }

    private static boolean isOffered(Member member) {
        return isOurs(member.getDeclaringClass())
                && !member.isSynthetic()
                && !Set.of("equals", "hashCode", "toString").contains(member.getName());
    }

    private static List<String> membersOf(Class<?> type) {
        return Stream.of(
                        Stream.of(type.getMethods())
                                .filter(JavaApiTest::isOffered)
                                .map(method -> method.toGenericString()),
                        Stream.of(type.getConstructors()).map(constructor -> constructor.toGenericString()),
                        Stream.of(type.getFields())
                                .filter(JavaApiTest::isOffered)
                                .map(field -> field.toGenericString()))
                .flatMap(signatures -> signatures)
                .map(signature -> signature.replaceAll("\\b(public|abstract|default|final|synchronized) ", ""))
                .toList();
    }

    @Test
    void everyMemberThatAReleaseOfferedIsStillThere() throws IOException, ClassNotFoundException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/released/1/java-api.txt"));

        assertThat(offered()).containsAll(released);
    }

    @Test
    void theManualsProgramCompilesAndPrintsWhatTheManualSays(@TempDir Path folder)
            throws IOException, InterruptedException {
        List<String> blocks = Pattern.compile("(?s)```(?:java|text)\\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/java.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        Path source = Files.writeString(folder.resolve("Wall.java"), blocks.get(0));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process program = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo(blocks.get(1));
        assertThat(program.waitFor()).isZero();
    }
}
