package eddyline.study;

import eddyline.model.Algorithm;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Decimals;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What to do with a case, as a small piece of text that can be stored and shared. docs/studies.md lists its forms.
 */
public sealed interface StudyRequest {
    /** Throws a {@link CaseException} if the case does not allow it. Solves nothing yet. */
    Job start(CaseDocument document, JobLimits limits);

    /** The same, but continuing an earlier job's simulation if it can. The earlier job must not be used afterwards. */
    default Job start(CaseDocument document, JobLimits limits, @Nullable Job earlier) {
        Job job = start(document, limits);
        if (job instanceof Replay later && earlier instanceof Replay done) {
            later.continueFrom(done);
        }
        return job;
    }

    /** As {@link #parse} reads it. */
    String text();

    /** A grid or time-step study, with the band to reach as a fraction of each value. */
    record Study(ConvergenceFindings.Refined refined, OptionalDouble goal) implements StudyRequest {
        @Override
        public ConvergenceStudy start(CaseDocument document, JobLimits limits) {
            return new ConvergenceStudy(document, refined, goal, limits);
        }

        @Override
        public String text() {
            return refined.name().toLowerCase(Locale.ROOT)
                    + (goal.isEmpty() ? "" : " within " + Decimals.show(100 * goal.getAsDouble(), 9) + "%");
        }
    }

    record Compare(List<Variation> variations) implements StudyRequest {
        @Override
        public Sweep start(CaseDocument document, JobLimits limits) {
            return new Sweep(document, variations, limits);
        }

        @Override
        public String text() {
            return variations.stream().map(one -> "vary " + one.text()).collect(Collectors.joining("\n"));
        }
    }

    record Advise() implements StudyRequest {
        @Override
        public Job start(CaseDocument document, JobLimits limits) {
            return new Replay(document, limits, 0, run -> StabilityAdvice.of(document.toCase(), run.snapshot()));
        }

        @Override
        public String text() {
            return "stability";
        }
    }

    /** The equation of one cell after a number of steps. If the case has no such equation, its first is used. */
    record Inspect(String equation, Point at, long steps) implements StudyRequest {
        @Override
        public Job start(CaseDocument document, JobLimits limits) {
            return new Replay(document, limits, steps, run -> Inspection.of(run, equation, at));
        }

        @Override
        public String text() {
            return "inspect " + equation + " at " + at.x() + ", " + at.y() + " after " + steps;
        }
    }

    /** The stages of one iteration, counted from 1, under any algorithm that corrects the pressure. */
    record StepThrough(Algorithm algorithm, long iteration) implements StudyRequest {
        @Override
        public Job start(CaseDocument document, JobLimits limits) {
            return new Replay(
                    CorrectionStages.using(algorithm, document), limits, iteration - 1, CorrectionStages::ofNextStep);
        }

        @Override
        public String text() {
            return "stages of " + algorithm.key() + " in " + iteration;
        }
    }

    /** Throws a {@link CaseException} if the text is not a valid request. */
    static StudyRequest parse(String text) {
        Matcher study = Pattern.compile("(grid|step)(?: within (.+))?").matcher(text.strip());
        if (study.matches()) {
            return new Study(
                    study.group(1).equals("grid") ? ConvergenceFindings.Refined.GRID : ConvergenceFindings.Refined.STEP,
                    study.group(2) == null ? OptionalDouble.empty() : OptionalDouble.of(goal(study.group(2))));
        }
        String number = "(-?[0-9]{1,30}(?:\\.[0-9]+)?(?:E-?[0-9]{1,2})?)";
        Matcher inspect = Pattern.compile("inspect (\\S+) at " + number + ", " + number + " after ([0-9]{1,15})")
                .matcher(text.strip());
        if (inspect.matches()) {
            Point at = new Point(Double.parseDouble(inspect.group(2)), Double.parseDouble(inspect.group(3)));
            return new Inspect(inspect.group(1), at, Long.parseLong(inspect.group(4)));
        }
        Matcher stages =
                Pattern.compile("stages of (\\S+) in ([1-9][0-9]{0,14})").matcher(text.strip());
        for (Algorithm algorithm : CorrectionStages.ALGORITHMS) {
            if (stages.matches() && stages.group(1).equals(algorithm.key())) {
                return new StepThrough(algorithm, Long.parseLong(stages.group(2)));
            }
        }
        if (text.strip().equals("stability")) {
            return new Advise();
        }
        if (text.isBlank() || !text.strip().lines().allMatch(line -> line.startsWith("vary "))) {
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "",
                    "This is not a study or a comparison.",
                    "Write grid, step, or lines of vary KEY=A,B,C."));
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
            throw new CaseException(Problem.error(
                    ProblemCode.INVALID_STUDY,
                    "",
                    "The band to reach is a percentage between 0 and 100.",
                    "Write it as in 1%."));
        }
        return goal;
    }
}
