package eddyline.programs.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * {@code ./eddyline validate [NAME]...}: reruns the long benchmarks, and rewrites their tables and plots in the
 * validation page. Exits with 1 if a run fails or a tolerance is missed.
 */
final class Validation {
    private static final Path PAGE = Path.of("docs", "validation.md");

    private Validation() {}

    static void main(String[] names) throws IOException {
        Map<String, Consumer<ValidationSection>> benchmarks = new LinkedHashMap<>();
        benchmarks.put("cavity", DrivenCavity::validate);
        benchmarks.put("heated-cavity", HeatedCavity::validate);
        benchmarks.put("step", BackwardStep::validate);
        benchmarks.put("cylinder", Cylinder::validateSteady);
        benchmarks.put("vortex-street", Cylinder::validateShedding);
        if (!benchmarks.keySet().containsAll(List.of(names))) {
            System.err.println("Usage: ./eddyline validate [NAME]..., with names from " + benchmarks.keySet());
            System.exit(2);
        }
        if (names.length > 0) {
            benchmarks.keySet().retainAll(List.of(names));
        }
        List<String> misses = new ArrayList<>();
        for (Map.Entry<String, Consumer<ValidationSection>> benchmark : benchmarks.entrySet()) {
            ValidationSection section = new ValidationSection(benchmark.getKey());
            benchmark.getValue().accept(section);
            section.writeInto(PAGE);
            misses.addAll(section.misses());
        }
        misses.forEach(System.out::println);
        System.out.println((misses.isEmpty() ? "Every tolerance is met" : misses.size() + " missed") + "; see " + PAGE);
        System.exit(misses.isEmpty() ? 0 : 1);
    }
}
