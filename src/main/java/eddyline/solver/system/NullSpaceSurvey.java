package eddyline.solver.system;

import eddyline.mesh.ControlVolumes;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.fv.NodeRef;
import eddyline.solver.fv.Transport;
import eddyline.solver.scalar.NeumannNullSpace;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.setup.MessageText;
import eddyline.solver.setup.UnanchoredRegions;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the regions in which nothing fixes a steady scalar's level, and tells the user what follows. */
public final class NullSpaceSurvey {
    /** A smaller imbalance is taken for the error of integrating formulas that do balance. */
    private static final double MOST_DEFECT = 0.005;

    private final EquationSet equationSet;
    private final ScalarEquation equation;
    private final Transport transport;

    public NullSpaceSurvey(ScalarEquation equation, EquationSet equationSet) {
        this.equation = equation;
        this.equationSet = equationSet;
        transport = equation.transport();
    }

    /** Takes the equation as last evaluated. */
    NeumannNullSpace find() {
        ControlVolumes volumes = transport.volumes;
        BitSet anchored = new BitSet();
        for (int f = volumes.interiorFaces; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            boolean mayEnter = transport.flux(f) < 0 || isOpenToFlow(f);
            // A conductivity that is 0 at the start need not stay so.
            boolean mayConduct = transport.closure.isDirichlet(b) && equation.nonlinearConduction != null;
            if (mayConduct || transport.closure.transfer[b] > 0 || (transport.closure.share[b] < 1 && mayEnter)) {
                anchored.set(volumes.owner[f]);
            }
        }
        boolean flowIsUnknown = equationSet.velocityModel != null && !equationSet.velocityModel.isFrozen();
        boolean conductivityVaries = equation.properties.conductivity().varies();
        IntPredicate connects = f -> transport.conductance[f] > 0
                || (conductivityVaries && volumes.area[f] > 0)
                || (flowIsUnknown ? equationSet.mesh.flowArea[f] > 0 : transport.flux(f) != 0);
        UnanchoredRegions regions = new UnanchoredRegions(
                volumes.size,
                visitor -> IntStream.range(0, volumes.interiorFaces)
                        .filter(connects)
                        .forEach(f -> visitor.visit(volumes.owner[f], volumes.neighbour[f])),
                cell -> volumes.volume[cell] > 0,
                cell -> anchored.get(cell) || (transport.sink.length > 0 && transport.sink[cell] > 0));
        return new NeumannNullSpace(transport, regions);
    }

    /** The flow's own boundary faces are numbered otherwise where it has a mesh without the solids. */
    private boolean isOpenToFlow(int face) {
        IncompressibleFlow flow = equationSet.flow;
        ControlVolumes cells = equationSet.mesh.cells;
        return flow != null
                && equationSet.mesh.flowArea[face] > 0
                && flow.boundary
                        .map
                        .flow(cells.boundary.get(face - cells.interiorFaces))
                        .type()
                        .isOpen();
    }

    /** Refuses a region that cannot be steady, and says so of one whose level is fixed from the initial values. */
    public void check(NeumannNullSpace level) {
        UnanchoredRegions regions = level.regions;
        ControlVolumes volumes = transport.volumes;
        double[] net = new double[regions.count];
        double[] gross = new double[regions.count];
        boolean[] hasInflow = new boolean[regions.count];
        for (int node = 0; node < volumes.nodes(); node++) {
            int b = node - volumes.size;
            int region = regions.of(b < 0 ? node : volumes.owner[volumes.interiorFaces + b]);
            if (region >= 0) {
                double gain =
                        b >= 0 ? transport.conductedIn[b] : transport.source.length == 0 ? 0 : transport.source[node];
                net[region] += gain;
                gross[region] += Math.abs(gain);
                hasInflow[region] |= b >= 0 && transport.flux(volumes.interiorFaces + b) < 0;
            }
        }
        for (int region = 0; region < regions.count; region++) {
            if (Math.abs(net[region]) > MOST_DEFECT * gross[region]) {
                throw new CaseException(unbalanced(regions, region, net[region], hasInflow[region]));
            }
        }
        String name = equation.name();
        equationSet.report.warn(
                "level of " + name,
                Problem.warning(
                                ProblemCode.LEVEL_NOT_FIXED,
                                "scalars." + name + ".initial",
                                "No value or film boundary fixes the level of " + name + where(regions, 0)
                                        + ", so it keeps the mean of its initial values, "
                                        + MessageText.number(level.initialMean(0)) + ".",
                                "Give a boundary a value or a film, or set initial to the level you want.")
                        .at(nodeIn(regions, 0).point()));
    }

    private Problem unbalanced(UnanchoredRegions regions, int region, double net, boolean hasInflow) {
        String name = equation.name();
        return Problem.error(
                        ProblemCode.NO_STEADY_SCALAR,
                        "scalars." + name,
                        name + " has no steady state" + where(regions, region)
                                + ": its fluxes and sources do not balance (net "
                                + MessageText.number(net) + "), and no boundary there has a value or a film to "
                                + (hasInflow ? "say what flows in." : "make up the difference."),
                        hasInflow
                                ? "Give the inlet a value, such as " + name + ": {value: 0}."
                                : "Give a boundary a value or a film, or add time to watch it "
                                        + (net > 0 ? "rise." : "fall."))
                .fixedBy(hasInflow ? null : TransientFixes.asTransient(equationSet))
                .at(nodeIn(regions, region).point());
    }

    private NodeRef nodeIn(UnanchoredRegions regions, int region) {
        return new NodeRef(equation, regions.nodeIn(region));
    }

    private String where(UnanchoredRegions regions, int region) {
        int[] floating = regions.floating;
        boolean everywhere = floating != null
                && regions.count == 1
                && Arrays.stream(floating).filter(label -> label < 0).count() == transport.volumes.idle.length;
        return everywhere ? "" : " in the sealed region around " + equationSet.place(nodeIn(regions, region));
    }
}
