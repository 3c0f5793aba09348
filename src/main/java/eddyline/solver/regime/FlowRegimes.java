package eddyline.solver.regime;

import eddyline.formula.Formula;
import eddyline.mesh.CellMesh;
import eddyline.model.Case;
import eddyline.model.Flow;
import eddyline.result.Snapshot;
import eddyline.solver.FlowRegime;
import eddyline.solver.setup.CharacteristicScales;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which of a Navier-Stokes flow's Reynolds and Rayleigh numbers is nearest its limit, or furthest beyond it. */
public final class FlowRegimes {
    private final ReynoldsEstimate reynolds;
    private final @Nullable RayleighEstimate rayleigh;

    /** Takes the scalars' mesh, and the flow's. */
    public FlowRegimes(Case spec, CellMesh mesh, CellMesh flowMesh, CharacteristicScales scales) {
        Flow flow = Objects.requireNonNull(spec.flow());
        double viscosity = typical(flow.viscosity(), scales) / flow.density();
        reynolds = new ReynoldsEstimate(spec, flowMesh, scales, viscosity);
        Flow.Buoyancy buoyancy = flow.buoyancy();
        rayleigh = buoyancy == null ? null : new RayleighEstimate(spec, buoyancy, mesh, scales, viscosity);
    }

    /** A property's mean over the domain. */
    static double typical(Formula property, CharacteristicScales scales) {
        return scales.points.stream()
                .mapToDouble(point -> scales.evaluate(property, point, 0))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** From the set-up alone. Empty if that determines no number, or the fluid has no viscosity. */
    public Optional<FlowRegime> expected() {
        return worst(reynolds.expected(), rayleigh == null ? Optional.empty() : rayleigh.expected());
    }

    public Optional<FlowRegime> observed(Snapshot fields) {
        return worst(reynolds.observed(fields), rayleigh == null ? Optional.empty() : rayleigh.observed(fields));
    }

    private static Optional<FlowRegime> worst(List<FlowRegime> forced, Optional<FlowRegime> natural) {
        return Stream.concat(forced.stream(), natural.stream())
                .filter(regime -> regime.number() > 0 && Double.isFinite(regime.number()))
                .max(Comparator.comparingDouble(FlowRegime::excess));
    }
}
