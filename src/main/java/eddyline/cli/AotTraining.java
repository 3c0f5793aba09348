package eddyline.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Short runs of typical cases: the training run for the JVM's ahead-of-time cache, which the launcher starts after each
 * build. The classes that they load and the profiles of their hot methods are cached, so real runs start sooner and
 * warm up faster.
 */
final class AotTraining {
    /** A command, the name of a shipped case, and options. */
    private static final List<String> CALLS = List.of(
            "run steady-cavity --json --set mesh.x=64 --set mesh.y=64",
            "run heated-cavity --threads 1 --set mesh.x=112 --set mesh.y=112",
            "run transient-cavity --json --threads 1 --set time.end=2",
            "run vortex-street --set mesh.x=176 --set mesh.y=33 --set time.end=0.2",
            "run cylinder --set mesh.x=220 --set mesh.y=41",
            "run cylinder-triangles --set mesh.coarseness=3",
            "run smith-hutton --set mesh.x=80 --set mesh.y=40",
            "run slab --set time.end=0.02",
            "run fin --json",
            "study slab --json --set time.end=0.002",
            "sweep fin --vary mesh.x=5,10",
            "check cylinder",
            "check fin --set mesh.z=1");

    private AotTraining() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Files.createTempFile("eddyline", ".yaml");
        PrintWriter unseen = new PrintWriter(Writer.nullWriter());
        try {
            for (String call : CALLS) {
                List<String> words = new ArrayList<>(List.of(call.split(" ")));
                try (InputStream shipped = AotTraining.class.getResourceAsStream("/cases/" + words.get(1) + ".yaml")) {
                    if (shipped != null) {
                        Files.copy(shipped, file, StandardCopyOption.REPLACE_EXISTING);
                        words.set(1, file.toString());
                        Main.execute(unseen, unseen, words.toArray(new String[0]));
                    }
                }
            }
        } finally {
            Files.delete(file);
        }
    }
}
