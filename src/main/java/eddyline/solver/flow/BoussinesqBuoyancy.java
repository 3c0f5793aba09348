package eddyline.solver.flow;

import eddyline.model.Direction;
import eddyline.model.Flow;
import eddyline.model.Point;
import eddyline.solver.setup.CellCoefficient;
import java.util.Arrays;
import java.util.function.Function;

/** The force −ρβ(T − T₀)g. A flow without buoyancy has one of these too, which adds nothing. */
public final class BoussinesqBuoyancy implements FlowModel {
    private static final Flow.Buoyancy NONE = new Flow.Buoyancy("", new Point(0, 0), 0, 0);

    /** T by node; empty without buoyancy. */
    public final double[] scalar;
    /** The force per unit volume and per degree, −ρβg. */
    public final Point perDegree;

    private final Flow.Buoyancy given;

    BoussinesqBuoyancy(Flow flow, Function<String, double[]> fields) {
        Flow.Buoyancy buoyancy = flow.buoyancy();
        given = buoyancy == null ? NONE : buoyancy;
        scalar = buoyancy == null ? new double[0] : fields.apply(given.scalar());
        double perGravity = -flow.density() * given.expansion();
        perDegree = new Point(
                perGravity * given.gravity().x(), perGravity * given.gravity().y());
    }

    @Override
    public void contribute(MomentumTerms terms) {
        for (Direction direction : Direction.ALL) {
            if (direction.of(perDegree) != 0) {
                terms.addForce(direction, force(direction.of(perDegree)));
            }
        }
    }

    private CellCoefficient force(double forcePerDegree) {
        return new CellCoefficient() {
            @Override
            public void atCentres(double time, double[] out) {
                double reference = given.reference();
                for (int cell = 0; cell < out.length; cell++) {
                    out[cell] = forcePerDegree * (scalar[cell] - reference);
                }
            }

            @Override
            public void addSlope(String name, double time, double[] slope) {
                if (name.equals(given.scalar())) {
                    Arrays.setAll(slope, cell -> slope[cell] + forcePerDegree);
                }
            }
        };
    }

    /** The rise in pressure along a step that balances the buoyancy of fluid with a given value of the scalar. */
    double pressureRise(double value, Point step) {
        return (value - given.reference()) * perDegree.dot(step);
    }
}
