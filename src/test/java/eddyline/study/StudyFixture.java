package eddyline.study;

import eddyline.model.CaseDocument;
import java.util.Objects;

/** Takes jobs to their end. Settings are as for {@code --set}. */
final class StudyFixture {
    static final JobLimits ALLOWANCE = new JobLimits(100_000, 20, true, _ -> {});

    private StudyFixture() {}

    static CaseDocument document(String yaml, String... settings) {
        CaseDocument document = CaseDocument.parse(yaml);
        for (String setting : settings) {
            String[] sides = setting.split("=", 2);
            document = document.with(sides[0], sides[1]);
        }
        return document;
    }

    static Findings finish(Job job) {
        while (!job.isDone()) {
            job.step();
        }
        return Objects.requireNonNull(job.findings());
    }

    static ConvergenceFindings study(String recipe, CaseDocument document) {
        return (ConvergenceFindings) finish(StudyRequest.parse(recipe).start(document, ALLOWANCE));
    }

    static Comparison compare(String recipe, CaseDocument document) {
        return (Comparison) finish(StudyRequest.parse(recipe).start(document, ALLOWANCE));
    }

    static Estimate estimate(ConvergenceFindings found, String measure) {
        return found.estimates().stream()
                .filter(estimate -> estimate.name().equals(measure))
                .findFirst()
                .orElseThrow();
    }
}
