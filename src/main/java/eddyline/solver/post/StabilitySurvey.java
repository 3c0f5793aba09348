package eddyline.solver.post;

import eddyline.model.Time;
import eddyline.result.Stability;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.StabilityRegion;
import eddyline.scheme.TimeScheme;
import eddyline.solver.fv.StabilityRates;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.setup.CharacteristicScales;
import eddyline.solver.system.EquationSet;

/** Measures what a case's stability depends on, before it is run. */
public final class StabilitySurvey {
    private StabilitySurvey() {}

    public static Stability of(EquationSet equationSet) {
        Time time = equationSet.spec.time();
        return new Stability(
                equationSet.numerics.timeScheme,
                equationSet.numerics.theta,
                time == null ? null : time.step(),
                equationSet.equations.stream()
                        .map(equation -> of(equation, equationSet))
                        .toList());
    }

    private static Stability.Equation of(TransportEquation equation, EquationSet equationSet) {
        TimeScheme scheme = equationSet.numerics.timeScheme;
        double theta = equationSet.numerics.theta;
        ConvectionScheme convection = equation.transport().scheme();
        StabilityRates rates = likelyRates(equation, equationSet);
        double limit = scheme == null || scheme.newTimeWeight(theta) >= 0.5
                ? Double.POSITIVE_INFINITY
                : Math.min(
                        new StabilityRegion(scheme, theta, convection)
                                .largestStep(rates.convection(), rates.diffusion()),
                        rates.longWaveLimit(scheme, theta, convection));
        return new Stability.Equation(
                equation.name(), convection, rates.convection(), rates.diffusion(), rates.cellPeclet(), limit);
    }

    /** For a flow at rest, uses the speed that its boundaries and forces are likely to bring about. */
    private static StabilityRates likelyRates(TransportEquation equation, EquationSet equationSet) {
        CharacteristicScales scales = equationSet.scales;
        StabilityRates rates = equation.rates(new float[3 * equation.transport().volumes.size]);
        double speed = scales.speed;
        if (equationSet.flow == null || rates.convection() != 0 || !(speed > 0)) {
            return rates;
        }
        double diffusivity = rates.diffusion() / scales.laplacianBound;
        return rates.worse(new StabilityRates(
                speed * scales.inverseCellSize,
                0,
                speed * speed / (2 * diffusivity),
                speed / (scales.inverseCellSize * diffusivity)));
    }
}
