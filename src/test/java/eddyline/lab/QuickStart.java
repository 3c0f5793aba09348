package eddyline.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;

/** Starts many servers cheaply. The first that is stopped leaves an archive of its classes for the others. */
public final class QuickStart {
    private final Path folder;
    private final Path archive;
    private final String classPath;

    /** It keeps its files in the folder. */
    public QuickStart(Path folder) {
        this.folder = folder;
        archive = folder.resolve("classes.jsa");
        List<String> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (Files.isRegularFile(Path.of(entry))) {
                jars.add(entry);
            } else if (Files.exists(Path.of(entry, "eddyline/cli/Main.class"))) {
                // Only classes from jars can be archived.
                String jar = folder.resolve("eddyline.jar").toString();
                assertThat(ToolProvider.findFirst("jar")
                                .orElseThrow()
                                .run(System.out, System.err, "-c0f", jar, "-C", entry, "."))
                        .isZero();
                jars.add(jar);
            }
        }
        classPath = String.join(File.pathSeparator, jars);
    }

    public Child serve(Path data, Map<String, String> environment) throws IOException {
        List<String> options = List.of(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xms256m",
                "-Xmx1g",
                "-XX:-UsePerfData",
                "-Xlog:disable",
                // Tomcat leaves folders behind when it is killed.
                "-Djava.io.tmpdir=" + folder,
                (Files.exists(archive) ? "-XX:SharedArchiveFile=" : "-XX:ArchiveClassesAtExit=") + archive);
        return new Child(options, classPath, environment, "serve", "--port", "0", "--data", data.toString());
    }
}
