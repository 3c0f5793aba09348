package eddyline.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a case with settings from one line of a test's table, where short words stand for the common ones. */
public final class Variants {
    private static final Map<String, String> SETTINGS = Map.of(
            "staggered", "numerics.arrangement=staggered",
            "collocated", "numerics.arrangement=collocated",
            "triangles", "mesh={type: triangles, size: 0.15}");

    private Variants() {}

    /** Takes settings apart at semicolons. Any other bare word is an algorithm. */
    public static Solved run(String yaml, String line, String... more) {
        Stream<String> listed = Arrays.stream(line.split("; "))
                .map(word -> word.contains("=") ? word : SETTINGS.getOrDefault(word, "numerics.algorithm=" + word));
        return Solved.run(yaml, Stream.concat(listed, Stream.of(more)).toArray(String[]::new));
    }
}
