package eddyline.model.read;

import eddyline.formula.Formula;
import eddyline.model.Boundary;
import eddyline.model.Domain;
import eddyline.model.Interval;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** The boundary values that a case gives a scalar, which show its typical level. */
final class GivenValues {
    private GivenValues() {}

    /** Statistics of the fixed values and ambient values. A formula is evaluated at t = 0 in the domain's middle. */
    static DoubleSummaryStatistics onBoundaries(String scalar, List<Boundary> boundaries, Domain domain) {
        return boundaries.stream()
                .flatMap(boundary -> switch (boundary.scalars().get(scalar)) {
                    case Boundary.Value(Formula value) -> Stream.of(value);
                    case Boundary.Film(Formula _, Formula ambient) -> Stream.of(ambient);
                    case null, default -> Stream.<Formula>empty();
                })
                .mapToDouble(formula -> inMiddle(formula, domain))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** NaN if it depends on a scalar. */
    static double inMiddle(Formula formula, Domain domain) {
        Interval y = domain.y();
        return formula.at(middle(domain.x()), y == null ? 0 : middle(y), 0, _ -> Double.NaN);
    }

    private static double middle(Interval span) {
        return 0.5 * (span.from() + span.to());
    }
}
