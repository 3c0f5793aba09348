package eddyline.solver;

import eddyline.model.Time;
import eddyline.result.Stability;
import eddyline.scheme.ConvectionScheme;
import eddyline.scheme.StabilityRegion;
import eddyline.scheme.TimeScheme;

/** Measures what a case's stability depends on, before it is run. */
final class StabilitySurvey {
    private StabilitySurvey() {}

    static Stability of(Physics physics) {
        Time time = physics.problem.time();
        return new Stability(
                physics.plan.timeScheme,
                physics.plan.theta,
                time == null ? null : time.step(),
                physics.equations.stream()
                        .map(equation -> of(equation, physics))
                        .toList());
    }

    private static Stability.Equation of(Equation equation, Physics physics) {
        TimeScheme scheme = physics.plan.timeScheme;
        double theta = physics.plan.theta;
        ConvectionScheme convection = equation.transport().scheme();
        Rates rates = likelyRates(equation, physics);
        double limit = scheme == null || scheme.newTimeWeight(theta) >= 0.5
                ? Double.POSITIVE_INFINITY
                : Math.min(
                        new StabilityRegion(scheme, theta, convection)
                                .largestStep(rates.convection(), rates.diffusion()),
                        rates.longWaveLimit(scheme, theta, convection));
        return new Stability.Equation(
                equation.name(), convection, rates.convection(), rates.diffusion(), rates.cellPeclet(), limit);
    }

    /** A flow at rest is given the speed that its boundaries and forces are likely to bring about. */
    private static Rates likelyRates(Equation equation, Physics physics) {
        Scales scales = physics.scales;
        Rates rates = equation.rates(new float[3 * equation.transport().volumes.size]);
        double speed = scales.speed;
        if (physics.flow == null || rates.convection() != 0 || !(speed > 0)) {
            return rates;
        }
        double diffusivity = rates.diffusion() / scales.perCellSquared;
        return rates.worse(new Rates(
                speed * scales.perCell, 0, speed * speed / (2 * diffusivity), speed / (scales.perCell * diffusivity)));
    }
}
