package eddyline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eddyline.solver.ReferenceTable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
    private static Estimate estimate(double coarse, double medium, double fine) {
        return Estimate.of("m", new Richardson(coarse, medium, fine, 2, 2), new FormalOrders(2, 2), 1);
    }

    @Test
    void reproducesTheTableOfCelikAndOthers() {
        List<ReferenceTable.Row> rows = ReferenceTable.read("celik2008");
        assertThat(rows).hasSize(3);
        for (ReferenceTable.Row row : rows) {
            Richardson three = new Richardson(
                    row.number("phi3"),
                    row.number("phi2"),
                    row.number("phi1"),
                    Math.sqrt(row.number("N2") / row.number("N3")),
                    Math.sqrt(row.number("N1") / row.number("N2")));
            Estimate estimate = Estimate.of(row.text("case"), three, new FormalOrders(2, 2), 0);
            assertThat(estimate.order()).isCloseTo(row.number("p"), within(0.005));
            assertThat(estimate.extrapolated()).isCloseTo(row.number("phi_ext"), within(3e-4));
            assertThat(100 * estimate.gci()).isCloseTo(row.number("GCI_pct"), within(0.05));
            assertThat(estimate.trend() == Estimate.Trend.OSCILLATORY)
                    .isEqualTo(row.text("case").contains("oscillatory"));
        }
    }

    @Property(tries = 300, seed = "8")
    void recoversAnyPowerLawAtAnyRatios(
            @ForAll @DoubleRange(min = 0.3, max = 4) double order,
            @ForAll @DoubleRange(min = 1.2, max = 3) double coarseRatio,
            @ForAll @DoubleRange(min = 1.2, max = 3) double fineRatio,
            @ForAll @DoubleRange(min = -50, max = 50) double limit) {
        DoubleUnaryOperator value = size -> limit - 0.1 * Math.pow(size, order);
        Richardson three = new Richardson(
                value.applyAsDouble(coarseRatio * fineRatio),
                value.applyAsDouble(fineRatio),
                value.applyAsDouble(1),
                coarseRatio,
                fineRatio);
        assertThat(three.order()).isCloseTo(order, within(1e-8));
        assertThat(three.extrapolated()).isCloseTo(limit, within(1e-8));
        assertThat(Estimate.of("m", three, new FormalOrders(2, 2), 0).band()).isGreaterThan(0.1);
    }

    @ParameterizedTest
    @CsvSource({
        "1.16, 0.96, 1.01, OSCILLATORY, oscillate",
        "1.00, 1.10, 1.30, DIVERGENT, do not shrink",
        "1.00, 1.50, 1.53, MONOTONE, Not asymptotic",
        "1.00, 1.10, 1.17, MONOTONE, a corner or a jump"
    })
    void doubtfulValuesAreFlaggedAndStillGiveFigures(
            double coarse, double medium, double fine, Estimate.Trend trend, String doubt) {
        Estimate estimate = estimate(coarse, medium, fine);
        assertThat(estimate.trend()).isEqualTo(trend);
        assertThat(estimate.doubt()).contains(doubt);
        assertThat(estimate.order()).isFinite();
        assertThat(estimate.extrapolated()).isFinite();
        assertThat(estimate.band()).isGreaterThan(estimate.gci() * fine);
    }

    @Test
    void twoValuesThatAgreeByChanceLeaveABand() {
        Estimate estimate = estimate(1.2, 1, 1);
        assertThat(estimate.isTrusted()).isFalse();
        assertThat(estimate.band()).isGreaterThan(0.01);
    }

    @Test
    void theBandSetsTheFiguresShown() {
        assertThat(estimate(4.6176412, 4.5456412, 4.5276412).text()).isEqualTo("4.5276 ± 0.0075");
        assertThat(estimate(4.59, 4.518, 4.5).text()).isEqualTo("4.5000 ± 0.0075");
    }
}
