package eddyline.solver.coupled;

import eddyline.mesh.ControlVolumes;
import eddyline.mesh.NodeLinks;
import eddyline.model.Direction;
import eddyline.solver.flow.collocated.CollocatedFlow;
import eddyline.solver.fv.CellGradient;
import eddyline.solver.setup.UnanchoredRegions;
import java.util.Arrays;

/**
 * The Jacobian of a collocated flow, cut down to the couplings between neighbouring cells. Of the Rhie-Chow term it
 * keeps the pressure difference across each face, which puts the pressure on the diagonal of the continuity rows.
 */
final class CollocatedJacobian extends CoupledMatrix {
    /** Without Rhie-Chow, this much pressure smoothing keeps the checkerboard mode from making the matrix singular. */
    private static final double LEAST_SMOOTHING = 1e-6;

    private final CollocatedFlow flow;
    private final ControlVolumes cells;
    private final CellGradient geometry;
    private final int pressure;

    CollocatedJacobian(CollocatedFlow flow, CoupledSystem system) {
        super(system, system.size, visitor -> couple(flow.mesh.cells, system, visitor));
        this.flow = flow;
        cells = flow.mesh.cells;
        geometry = flow.pressureGradient;
        pressure = system.pressureOffset();
    }

    /** Couples every unknown with the velocity, and the pressure with itself, in each cell and across each face. */
    private static void couple(ControlVolumes cells, CoupledSystem system, NodeLinks.Visitor visitor) {
        int parts = system.equations.size() + 1;
        for (int d = 0; d < 2; d++) {
            for (int part = d + 1; part < parts; part++) {
                for (int cell = 0; cell < cells.size; cell++) {
                    if (cells.volume[cell] > 0) {
                        visitor.visit(system.offset[d] + cell, system.offset[part] + cell);
                    }
                }
                for (int f = 0; f < cells.interiorFaces; f++) {
                    visitor.visit(system.offset[d] + cells.owner[f], system.offset[part] + cells.neighbour[f]);
                    visitor.visit(system.offset[d] + cells.neighbour[f], system.offset[part] + cells.owner[f]);
                }
            }
        }
        for (int f = 0; f < cells.interiorFaces; f++) {
            visitor.visit(system.pressureOffset() + cells.owner[f], system.pressureOffset() + cells.neighbour[f]);
        }
    }

    @Override
    void addCouplings(double time) {
        Arrays.fill(rowScale, pressure, system.size, 0);
        for (int f = 0; f < cells.faces; f++) {
            if (flow.isFree(f)) {
                addFace(f);
            }
        }
        flow.symmetry.forEachCoupling((cell, conductance) -> {
            add(system.offset[0] + cell, system.offset[1] + cell, conductance);
            add(system.offset[1] + cell, system.offset[0] + cell, conductance);
        });
        UnanchoredRegions closed = flow.boundary.closedRegions;
        boolean[] pinned = new boolean[closed.count];
        for (int cell = 0; cell < cells.size; cell++) {
            double area = rowScale[pressure + cell];
            if (area == 0) {
                isolate(pressure + cell);
                continue;
            }
            rowScale[pressure + cell] = 1 / (area * system.scale[0]);
            // Pins the pressure's constant. A closed region's imbalances sum to zero, so this term carries no flow.
            if (closed.of(cell) >= 0 && !pinned[closed.of(cell)] && !flow.mesh.fluid.isBuried(cell)) {
                pinned[closed.of(cell)] = true;
                add(pressure + cell, pressure + cell, area * system.scale[0] / system.scale[system.scale.length - 1]);
            }
        }
        for (int s = 0; s < system.scalars.size(); s++) {
            for (Direction direction : Direction.values()) {
                double[] slope =
                        flow.fluid.forceSlope(direction, system.scalars.get(s).name(), time);
                for (int cell = 0; cell < slope.length; cell++) {
                    if (cells.volume[cell] > 0) {
                        add(
                                system.offset[direction.index()] + cell,
                                system.offset[2 + s] + cell,
                                -cells.volume[cell] * slope[cell]);
                    }
                }
            }
        }
    }

    private void addFace(int f) {
        boolean interior = f < cells.interiorFaces;
        int owner = cells.owner[f];
        int neighbour = interior ? cells.neighbour[f] : -1;
        double far = interior ? geometry.weight[f] : 0;
        for (int d = 0; d < 2; d++) {
            double area = cells.area[f] * Direction.ALL.get(d).select(geometry.normalX, geometry.normalY)[f];
            addFlowChange(f, system.offset[d] + owner, (1 - far) * area);
            if (interior) {
                addFlowChange(f, system.offset[d] + neighbour, far * area);
                addDrop(system.offset[d] + owner, owner, neighbour, -far * area);
                addDrop(system.offset[d] + neighbour, owner, neighbour, -(1 - far) * area);
            } else {
                addDrop(system.offset[d] + owner, owner, neighbour, -area);
            }
        }
        double least = LEAST_SMOOTHING * cells.distance[f] * system.scale[0] / system.scale[system.scale.length - 1];
        double conductance = cells.area[f] * Math.max(flow.rhieChow.pressureCoefficient(f), least) / cells.distance[f];
        addDrop(pressure + owner, owner, neighbour, conductance);
        rowScale[pressure + owner] += cells.area[f];
        if (interior) {
            addDrop(pressure + neighbour, owner, neighbour, -conductance);
            rowScale[pressure + neighbour] += cells.area[f];
        }
    }

    /** A row's change with the drop in pressure from a cell to its neighbour, or to an open boundary. */
    private void addDrop(int row, int owner, int neighbour, double perDrop) {
        add(row, pressure + owner, perDrop);
        if (neighbour >= 0) {
            add(row, pressure + neighbour, -perDrop);
        }
    }

    /** Adds the derivatives of continuity and of convection with respect to one velocity in a face's volume flow. */
    private void addFlowChange(int f, int column, double perSpeed) {
        add(pressure + cells.owner[f], column, perSpeed);
        if (f < cells.interiorFaces) {
            add(pressure + cells.neighbour[f], column, -perSpeed);
        }
        for (int d = 0; d < 2; d++) {
            addConvectionDerivative(d, f, column, flow.fluid.uniformDensity * perSpeed);
        }
        int same = flow.scalarFace(f);
        for (int s = 0; s < system.scalars.size() && same >= 0; s++) {
            addConvectionDerivative(2 + s, same, column, system.scalars.get(s).capacityAt(same) * perSpeed);
        }
    }
}
