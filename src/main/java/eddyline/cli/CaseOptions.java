package eddyline.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a case. */
final class CaseOptions {
    @Parameters(paramLabel = "CASE", description = "The case file, in YAML or JSON.")
    Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a parameter (Re=400) or any key (mesh.x=64). May be repeated.")
    List<String> settings = new ArrayList<>();

    CaseFile load() {
        return CaseFile.load(file, settings);
    }
}
