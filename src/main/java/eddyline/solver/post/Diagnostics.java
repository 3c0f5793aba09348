package eddyline.solver.post;

import eddyline.linear.Lattice;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.result.Snapshot;
import eddyline.result.Stage;
import eddyline.result.field.FieldSet;
import eddyline.result.field.Fields;
import eddyline.solver.flow.IncompressibleFlow;
import eddyline.solver.flow.VelocityModel;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.TransportEquation;
import eddyline.solver.scalar.ScalarEquation;
import eddyline.solver.system.EquationSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Fields that show the numerics rather than the solution: Péclet and Courant numbers, divergence and residuals. */
public final class Diagnostics {
    static final String DIVERGENCE = "divergence";
    private static final String CORRECTION = "pressure correction";
    /** Enough for PISO's correctors or RK3's stages; an implicit step may take many more. */
    private static final int MOST_CORRECTIONS_SHOWN = 3;

    private static final int STAGES_PER_CORRECTION = 4;
    /** Stands in for infinity where there is no diffusion, so that the field can be drawn. */
    private static final double LARGEST_PECLET = 1e30;

    private final EquationSet equationSet;
    private final CellMesh mesh;

    public Diagnostics(EquationSet equationSet) {
        this.equationSet = equationSet;
        mesh = equationSet.mesh;
    }

    /** Takes the equations as last evaluated; {@code step} is 0 in a steady run. */
    public Snapshot fields(Snapshot solution, double step) {
        FieldSet fields = new FieldSet(mesh, solution.time());
        if (equationSet.velocityModel != null) {
            double[] peclet = new double[mesh.cells.size];
            double[] courant = new double[peclet.length];
            double[] diffusivity = leastDiffusivity(solution.time());
            for (Direction direction : mesh.grid.directions()) {
                double[] velocity = solution.cellValues(direction.velocityName());
                for (int cell = 0; cell < peclet.length; cell++) {
                    double width = mesh.width(cell, direction);
                    double speed = Math.abs(velocity[cell]);
                    peclet[cell] = Math.max(
                            peclet[cell], speed == 0 ? 0 : Math.min(LARGEST_PECLET, speed * width / diffusivity[cell]));
                    courant[cell] += speed * step / width;
                }
            }
            add(fields, "cell Péclet", peclet);
            if (step > 0) {
                add(fields, "Courant", courant);
            }
            add(fields, DIVERGENCE, divergence(equationSet.velocityModel));
        }
        equationSet.equations.forEach(equation -> add(fields, "residual of " + equation.name(), residual(equation)));
        return fields.frozen();
    }

    private double[] leastDiffusivity(double time) {
        double[] least = new double[mesh.cells.size];
        IncompressibleFlow flow = equationSet.flow;
        Arrays.setAll(
                least,
                cell -> flow == null
                        ? Double.POSITIVE_INFINITY
                        : flow.fluid.viscosityIn(cell) / flow.fluid.densityIn(cell));
        double[] conductivity = new double[least.length];
        double[] capacity = new double[least.length];
        for (ScalarEquation equation : equationSet.cellEquations) {
            equation.properties.conductivity().atCentres(time, conductivity);
            equation.properties.capacity().atCentres(time, capacity);
            Arrays.setAll(least, cell -> Math.min(least[cell], conductivity[cell] / capacity[cell]));
        }
        return least;
    }

    private double[] divergence(VelocityModel velocityModel) {
        ControlVolumes cells = mesh.cells;
        double[] net = new double[cells.nodes() + 1];
        if (equationSet.flow != null) {
            equationSet.flow.divergence(1, net);
        } else {
            double[] flux = velocityModel.volumeFlux();
            for (int f = 0; f < cells.faces; f++) {
                net[cells.owner[f]] += flux[f];
                net[cells.neighbour[f]] -= flux[f];
            }
        }
        Arrays.setAll(net, cell -> cell < cells.size ? net[cell] / cells.volume[cell] : 0);
        return net;
    }

    /** The residual over the inertia, a rate of change, averaged from the nodes that are nearest to each cell. */
    private double[] residual(TransportEquation equation) {
        OdeState state = equation.transport().state;
        ControlVolumes volumes = equation.transport().volumes;
        double[] byCell = new double[mesh.cells.size];
        boolean isByCell = volumes.size == byCell.length;
        for (int cell = 0; cell < byCell.length; cell++) {
            int first = isByCell ? cell : 0;
            int last = first;
            for (int d = 0; !isByCell && d < Direction.COUNT; d++) {
                Lattice nodes = volumes.lattice();
                int index = mesh.cells.lattice().index(cell, d);
                first += index * nodes.stride(d);
                last += (index + nodes.count(d) - mesh.cells.lattice().count(d)) * nodes.stride(d);
            }
            byCell[cell] = 0.5 * (state.rate[first] / state.inertia[first] + state.rate[last] / state.inertia[last]);
        }
        return byCell;
    }

    private void add(FieldSet fields, String name, double[] byCell) {
        ControlVolumes cells = mesh.cells;
        double[] value = Arrays.copyOf(byCell, cells.nodes());
        for (int f = cells.interiorFaces; f < cells.faces; f++) {
            value[cells.neighbour[f]] = value[cells.owner[f]];
        }
        fields.add(name, () -> Fields.ofCells(mesh, cells, value, mesh.region, null));
    }

    /** Runs one step, and returns what its first few pressure corrections did. */
    public List<Stage> stagesOf(Runnable step, double time) {
        List<Stage> stages = new ArrayList<>();
        IncompressibleFlow flow = equationSet.flow;
        if (flow == null || !equationSet.solvesForPressure()) {
            step.run();
            return stages;
        }
        flow.observer = pressure -> {
            if (stages.size() < STAGES_PER_CORRECTION * MOST_CORRECTIONS_SHOWN) {
                addStages(stages, Objects.requireNonNull(equationSet.velocityModel), pressure, time);
            }
        };
        try {
            step.run();
        } finally {
            flow.observer = null;
        }
        return stages;
    }

    /** Called before a correction with an empty array, and after it with the pressure correction. */
    private void addStages(List<Stage> stages, VelocityModel velocityModel, double[] pressure, double time) {
        FieldSet fields = new FieldSet(mesh, time);
        velocityModel.addFields(fields);
        add(fields, DIVERGENCE, divergence(velocityModel));
        String round =
                stages.size() < STAGES_PER_CORRECTION ? "" : " (" + (stages.size() / STAGES_PER_CORRECTION + 1) + ")";
        if (pressure.length == 0) {
            Snapshot predicted = fields.frozen();
            stages.add(new Stage(
                    "Predicted velocity" + round,
                    "Momentum has moved the velocity with no regard for mass.",
                    predicted,
                    "speed"));
            stages.add(new Stage(
                    "Its divergence" + round,
                    "Where the prediction makes fluid (+) or swallows it (−).",
                    predicted,
                    DIVERGENCE));
        } else {
            add(fields, CORRECTION, pressure);
            Snapshot corrected = fields.frozen();
            stages.add(new Stage(
                    "Pressure correction" + round,
                    "High where fluid piles up, so that its gradient pushes the surplus away.",
                    corrected,
                    CORRECTION));
            stages.add(new Stage(
                    "Corrected velocity" + round,
                    "The push has removed the divergence, to the solver's tolerance.",
                    corrected,
                    "speed"));
        }
    }
}
