package eddyline.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManufacturedTest {
    private static final String PLATE = """
            parameters: {k: 2}
            domain: {x: [0, 1], y: [0, 0.8]}
            mesh: {x: 48, y: 48}
            scalars: {T: {conductivity: k}}
            measures: {old: {mean: T, expect: 7, within: 0.1}}
            """;

    private static double order(CaseDocument document) {
        ConvergenceFindings found = StudyFixture.study("grid", document);
        return found.trueOrder(StudyFixture.estimate(found, "T_error_mean"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k=0.5",
                "scalars.T.conductivity=k + x*y + T^2",
                "flow={model: prescribed, velocity: [1 + x, x*y]}",
                "shapes=[{circle: {center: [0.5, 0.4], radius: 0.2}}]",
                "domain.axisymmetric=true",
                "mesh={x: 32, y: 32, map: [x + 0.3*y, y*(1 + 0.5*x)]}",
                "mesh={type: triangles, size: 0.025}",
                "boundaries={at: left, T: {flux: 1}}",
                "boundaries=[{at: right, T: {h: 3, ambient: 0}}, {at: bottom, to: 0.5, T: {gradient: 0}}, {at: top, T: {flux: 0}}]"
            })
    void theTrueErrorFallsAtSecondOrder(String setting) {
        CaseDocument made = Manufactured.apply(StudyFixture.document(PLATE, setting), "T", "sin(2*x + 1)*exp(y^2)");
        assertThat(order(made)).isCloseTo(2, within(0.25));
    }

    @Test
    void aTransientSolutionStaysExactWhenAParameterChanges() {
        CaseDocument line = StudyFixture.document(
                PLATE,
                "domain={x: [0, 1], periodic: [x]}",
                "mesh={x: 64}",
                "scalars.T={conductivity: 0.01*k, capacity: 1 + t, convection: central}",
                "flow={model: prescribed, velocity: k}",
                "time={end: 0.3, scheme: rk3}");
        CaseDocument made = Manufactured.apply(line, "T", "k*cos(2*pi*x - t)");
        assertThat(order(made.with("k", "3"))).isCloseTo(2, within(0.05));
        assertThat(made.toCase().measures()).allMatch(measure -> measure.expected() == null);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "k=1 | x*t | transient",
                "k=1 | sin(x | cannot be used",
                "domain.periodic=[y] | x*y | periodic in y",
                "flow={viscosity: 1} | x | Prescribe",
                "scalars={T: {conductivity: C}, C: {conductivity: 1}} | x | another scalar",
                "scalars={C: {conductivity: 1}, T: {conductivity: 1, capacity: 1 + C}} | x | another scalar"
            })
    void whatCannotBeManufacturedIsRefused(String setting, String solution, String reason) {
        assertThatThrownBy(() -> Manufactured.apply(StudyFixture.document(PLATE, setting), "T", solution))
                .isInstanceOf(CaseException.class)
                .hasMessageContaining(reason);
    }
}
