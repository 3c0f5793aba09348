package eddyline.study;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Problem;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What to do with a case, as a small piece of text that can be stored and shared: {@code grid}, {@code step}, either
 * followed by {@code within 1%}, or lines such as {@code vary numerics.convection=upwind, quick}.
 */
public sealed interface Recipe {
    /** Throws a {@link CaseException} if the case does not allow it. Solves nothing yet. */
    Job start(CaseDocument document, Allowance allowance);

    /** As {@link #parse} reads it. */
    String text();

    /** A grid or time-step study, with the band to reach as a fraction of each value. */
    record Study(Convergence.Refined refined, OptionalDouble goal) implements Recipe {
        @Override
        public ConvergenceStudy start(CaseDocument document, Allowance allowance) {
            return new ConvergenceStudy(document, refined, goal, allowance);
        }

        @Override
        public String text() {
            return refined.name().toLowerCase(Locale.ROOT)
                    + (goal.isEmpty() ? "" : " within " + Decimals.show(100 * goal.getAsDouble(), 9) + "%");
        }
    }

    record Compare(List<Variation> variations) implements Recipe {
        @Override
        public Sweep start(CaseDocument document, Allowance allowance) {
            return new Sweep(document, variations, allowance);
        }

        @Override
        public String text() {
            return variations.stream().map(one -> "vary " + one.text()).collect(Collectors.joining("\n"));
        }
    }

    /** Throws a {@link CaseException} if the text is no recipe. */
    static Recipe parse(String text) {
        Matcher study = Pattern.compile("(grid|step)(?: within (.+))?").matcher(text.strip());
        if (study.matches()) {
            return new Study(
                    study.group(1).equals("grid") ? Convergence.Refined.GRID : Convergence.Refined.STEP,
                    study.group(2) == null ? OptionalDouble.empty() : OptionalDouble.of(goal(study.group(2))));
        }
        if (text.isBlank() || !text.strip().lines().allMatch(line -> line.startsWith("vary "))) {
            throw new CaseException(Problem.error(
                    "", "This is not a study or a comparison.", "Write grid, step, or lines of vary KEY=A,B,C."));
        }
        return new Compare(text.strip()
                .lines()
                .map(line -> Variation.parse(line.substring("vary ".length())))
                .toList());
    }

    /** Reads a percentage such as {@code 0.5%} as a fraction. The sign is required, as a bare 0.5 could mean either. */
    static double goal(String percentage) {
        Matcher number = Pattern.compile("([0-9]*\\.?[0-9]+(?:e-[0-9]+)?) ?%").matcher(percentage.strip());
        double goal = number.matches() ? Double.parseDouble(number.group(1)) / 100 : 0;
        if (!(goal > 0 && goal < 1)) {
            throw new CaseException(
                    Problem.error("", "The band to reach is a percentage between 0 and 100.", "Write it as in 1%."));
        }
        return goal;
    }
}
