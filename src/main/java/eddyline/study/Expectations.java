package eddyline.study;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Measure;
import eddyline.model.Scalar;
import eddyline.model.Time;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds which expected values apply in a sweep: they hold on any mesh and by any method, but not at another Re. */
final class Expectations {
    private Expectations() {}

    /**
     * Removes from a run of a sweep the expected values that one of its settings invalidates: the setting changes the
     * physics or the measure, and the expected value is not a formula that changes with it.
     */
    static CaseDocument keepingThoseThatHold(
            CaseDocument run, CaseDocument original, Variation variation, String value) {
        if (variation.key().startsWith("mesh.")) {
            return run;
        }
        Case before;
        Case after;
        try {
            before = original.toCase();
            after = variation.apply(value, original).toCase();
        } catch (CaseException validOnlyWithTheOtherSettings) {
            return run;
        }
        boolean isSamePhysics = physicsOf(before).equals(physicsOf(after));
        CaseDocument kept = run;
        for (Measure written : before.measures()) {
            Measure.Expectation expected = written.expected();
            boolean isInvalidated = after.measures().stream()
                    .filter(varied -> varied.name().equals(written.name()))
                    .anyMatch(varied -> expected != null
                            && varied.expected() != null
                            && varied.expected().value() == expected.value()
                            && !(isSamePhysics
                                    && varied.quantity().equals(written.quantity())
                                    && varied.factor() == written.factor()));
            if (isInvalidated) {
                String key = "measures." + written.name();
                kept = kept.remove(key + ".within").remove(key + ".expect");
            }
        }
        return kept;
    }

    private static List<@Nullable Object> physicsOf(Case spec) {
        Time time = spec.time();
        return Arrays.asList(
                spec.domain(),
                spec.flow(),
                spec.scalars().stream().map(Scalar::properties).toList(),
                spec.shapes(),
                spec.boundaries(),
                time == null ? null : time.end());
    }
}
