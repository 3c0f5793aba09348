package eddyline.solver.coupled;

import eddyline.linear.ParallelLoops;
import eddyline.mesh.ControlVolumes;
import eddyline.model.Direction;
import eddyline.solver.flow.staggered.StaggeredFlow;
import eddyline.solver.flow.staggered.StaggeredMomentum;
import eddyline.solver.scalar.ScalarEquation;

/** The Jacobian of a staggered flow, with or without the rows and columns of the pressure. */
final class StaggeredJacobian extends CoupledMatrix {
    final CellEdges edges;

    private final StaggeredFlow flow;

    StaggeredJacobian(StaggeredFlow flow, CoupledSystem system, boolean withPressure) {
        CellEdges found = new CellEdges(flow, system);
        int cellParts = system.scalars.size() + (withPressure ? 1 : 0);
        super(system, system.offset[Direction.COUNT + cellParts], visitor -> found.couple(cellParts, visitor));
        this.flow = flow;
        edges = found;
    }

    @Override
    void addCouplings(double time) {
        ParallelLoops.each(Direction.COUNT, 10 * edges.cells, this::addMomentumConvection);
        for (int s = 0; s < system.scalars.size(); s++) {
            addScalarCoupling(s, time);
        }
        if (matrix.size == system.size) {
            // Safe in parallel, as each cell writes only its own row and column.
            ParallelLoops.share(edges.cells, 40, (_, from, to) -> addPressure(from, to));
        }
    }

    private void addMomentumConvection(int d) {
        StaggeredMomentum component = flow.components.get(d);
        ControlVolumes volumes = component.geometry.volumes;
        for (int f = 0; f < volumes.faces; f++) {
            int b = f - volumes.interiorFaces;
            StaggeredMomentum carrier =
                    component.carrierAcross(b < 0 ? volumes.across(f) : component.geometry.carriedBy.get(b));
            double half = 0.5 * flow.fluid.uniformDensity * (b < 0 ? 1 : component.geometry.outwardSign[b]);
            int first = component.geometry.firstCarrier[f];
            int second = component.geometry.secondCarrier[f];
            addCarriedBy(d, f, carrier, first, half * carrier.nodes.openArea[first]);
            if (second >= 0) {
                addCarriedBy(d, f, carrier, second, half * carrier.nodes.openArea[second]);
            }
        }
    }

    private void addCarriedBy(int e, int face, StaggeredMomentum carrier, int node, double fluxPerSpeed) {
        if (carrier.pressureArea[node] > 0) {
            addConvectionDerivative(e, face, system.offset[carrier.direction.index()] + node, fluxPerSpeed);
        }
    }

    private void addScalarCoupling(int s, double time) {
        ScalarEquation scalar = system.scalars.get(s);
        for (int f = 0; f < flow.mesh.cells.faces; f++) {
            if (flow.nodeOf(f) >= 0 && flow.mesh.flowArea[f] > 0) {
                StaggeredMomentum carrier = flow.across(f);
                double perSpeed = carrier.nodes.sign(f) * flow.mesh.flowArea[f] * scalar.capacityAt(f);
                addCarriedBy(Direction.COUNT + s, f, carrier, flow.nodeOf(f), perSpeed);
            }
        }
        for (Direction direction : Direction.values()) {
            double[] slope = flow.fluid.forceSlope(direction, scalar.name(), time);
            for (int cell = 0; cell < slope.length; cell++) {
                for (int end = 0; end < 2; end++) {
                    int edge = CellEdges.PER_CELL * cell + 2 * direction.index() + end;
                    int row = edges.row[edge];
                    if (row >= 0) {
                        double half = 0.5 * Math.abs(edges.pressureArea[edge]) * flow.mesh.width(cell, direction);
                        add(row, system.offset[Direction.COUNT + s] + cell, -half * slope[cell]);
                    }
                }
            }
        }
    }

    private void addPressure(int from, int to) {
        for (int cell = from; cell < to; cell++) {
            int pressure = system.pressureOffset() + cell;
            boolean isCoupled = false;
            for (int edge = CellEdges.PER_CELL * cell; edge < CellEdges.PER_CELL * cell + CellEdges.PER_CELL; edge++) {
                if (edges.row[edge] >= 0) {
                    add(pressure, edges.row[edge], edges.outflow[edge]);
                    add(edges.row[edge], pressure, -edges.pressureArea[edge]);
                    isCoupled |= edges.outflow[edge] != 0;
                }
            }
            if (!isCoupled) {
                isolate(pressure);
            }
        }
    }
}
