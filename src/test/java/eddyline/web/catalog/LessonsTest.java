package eddyline.web.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eddyline.model.CaseDocument;
import eddyline.solver.Solved;
import eddyline.study.Comparison;
import eddyline.study.ConvergenceFindings;
import eddyline.study.Estimate;
import eddyline.study.Findings;
import eddyline.study.Job;
import eddyline.study.JobLimits;
import eddyline.study.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds each lesson's answer to what its study really shows. */
class LessonsTest {
    private static Findings findings(String name) {
        Job job = Lessons.named("lesson-" + name)
                .orElseThrow()
                .request()
                .start(CaseDocument.parse(Solved.shipped("lesson-" + name)), new JobLimits(10_000, 12, true, _ -> {}));
        while (!job.isDone()) {
            job.step();
        }
        return job.findings();
    }

    private static String answer(String name) {
        return Lessons.named("lesson-" + name).orElseThrow().answer();
    }

    private static List<Trial> trials(String name) {
        List<Trial> trials = ((Comparison) findings(name)).trials();
        assertThat(trials).allMatch(Trial::succeeded);
        return trials;
    }

    private static double[] values(List<Trial> trials, String measure) {
        return trials.stream().mapToDouble(trial -> trial.value(measure)).toArray();
    }

    @Test
    void theGalleryHasThemAll() {
        assertThat(Gallery.items())
                .filteredOn(item -> Lessons.named(item.name()).isPresent())
                .hasSize(10);
    }

    @Test
    void aLessonThatIsRenamedOrAnnotatedKeepsItsQuestion() {
        for (Gallery.Item item : Gallery.items()) {
            String notes = item.document().textAt("notes").orElse("");
            var mine = item.document().setText("title", "Mine").setText("notes", "My remarks.\n\n" + notes);
            assertThat(Lessons.of(mine.toCase())).as(item.name()).isEqualTo(Lessons.named(item.name()));
        }
    }

    @Test
    void wigglesBeginAboveTwo() {
        assertThat(Arrays.stream(values(trials("wiggles"), "highest")).mapToObj(peak -> peak > 1 + 1e-9))
                .containsExactly(false, false, true, true);
    }

    @Test
    void upwindSmearsAndQuickOvershoots() {
        List<Trial> trials = trials("false-diffusion");
        double[] smear = values(trials, "smear");
        assertThat(smear[0] / smear[1]).isCloseTo(4, within(0.3));
        assertThat(smear[2]).isCloseTo(smear[1], withinPercentage(5));
        assertThat(Arrays.stream(values(trials, "lowest")).mapToObj(low -> low < -1e-6))
                .containsExactly(false, true, false);
    }

    @Test
    void alongTheGridEverySchemeLeavesTheSmearThatTheAnswerExplains() {
        for (String scheme : List.of("upwind", "quick", "smart")) {
            Solved along =
                    Solved.run(Solved.shipped("lesson-false-diffusion"), "angle=0", "numerics.convection=" + scheme);

            assertThat(answer("false-diffusion"))
                    .contains(String.format(Locale.ROOT, "smear of %.3f", along.measure("smear")));
        }
    }

    @Test
    void theImplicitSchemeSurvivesAndLosesAccuracy() {
        double[] error = values(trials("implicit"), "error");
        assertThat(error[1]).isGreaterThan(5 * error[0]);
        assertThat(error[2]).isGreaterThan(100);
        assertThat(error[5] / error[3]).isCloseTo(17, within(0.5));
    }

    @Test
    void shorterStepsSmearMore() {
        List<Trial> trials = trials("courant");
        assertThat(values(trials, "peak")).isSorted();
        assertThat(trials.get(2).value("error")).isLessThan(1e-12);
    }

    @Test
    void ripplesTrailUnderCentralAndLeadUnderLinearUpwind() {
        List<Trial> trials = trials("dispersion");
        Function<Trial, Boolean> trails = trial -> {
            double[] cells = trial.fields().cellValues("C");
            return IntStream.range(0, 50).anyMatch(i -> cells[i] == trial.value("lowest"));
        };
        assertThat(trials.subList(0, 2)).extracting(trails).containsExactly(true, false);
        assertThat(trials.getLast().value("lowest")).isGreaterThan(-1e-12);
    }

    @Test
    void onlyEulerGrows() {
        assertThat(Arrays.stream(values(trials("runge-kutta"), "height_squared"))
                        .mapToObj(square -> square > 1))
                .containsExactly(true, true, false, false);
    }

    @Test
    void aLooseToleranceStopsGaussSeidelShort() {
        double[] centre = values(trials("solvers"), "centre");
        assertThat(new double[] {centre[3], centre[5]})
                .containsExactly(new double[] {centre[1], centre[1]}, within(1e-7));
        assertThat(Math.abs(centre[2] - centre[1])).isGreaterThan(5 * Math.abs(centre[1] - 0.07367135));
    }

    @Test
    void theAlgorithmsAgreeAndSimpleNeedsFewestIterations() {
        List<Trial> trials = trials("algorithms");
        assertThat(trials).allSatisfy(trial -> {
            assertThat(trial.value("u_min")).isCloseTo(trials.getFirst().value("u_min"), within(1e-5));
            assertThat(trial.summary().steps())
                    .isGreaterThanOrEqualTo(trials.getFirst().summary().steps());
        });
    }

    @Test
    void onlyACollocatedGridWithoutRhieChowZigzags() {
        List<Double> zigzags = trials("checkerboard").stream()
                .map(trial -> {
                    double[] p = trial.fields().cellValues("p");
                    return IntStream.range(8 * 16 + 1, 9 * 16 - 1)
                            .mapToDouble(cell -> Math.abs(p[cell - 1] - 2 * p[cell] + p[cell + 1]))
                            .sum();
                })
                .toList();
        assertThat(zigzags.subList(0, 3)).allMatch(zigzag -> zigzag < zigzags.getLast() / 3);
    }

    @Test
    void theEnergyGetsABandAndTheForceOnTheLidDoesNot() {
        List<Estimate> estimates = ((ConvergenceFindings) findings("grid")).estimates();
        assertThat(estimates).extracting(Estimate::isTrusted).containsExactly(true, false);
        assertThat(estimates.getFirst().band() / estimates.getFirst().value()).isCloseTo(0.02, within(0.005));
        assertThat(estimates.getLast().band())
                .isGreaterThan(Math.abs(estimates.getLast().value()));
        assertThat(answer("grid")).contains("larger than the force itself");
    }
}
