package eddyline.solver.flow.staggered;

import eddyline.mesh.ControlVolumes;
import eddyline.mesh.cut.CutGrid;
import eddyline.model.Direction;
import eddyline.result.field.Fields;
import eddyline.result.field.LatticeField;

/** Copies a staggered flow, as last evaluated, into fields. */
public final class StaggeredFields {
    private StaggeredFields() {}

    public static LatticeField velocity(StaggeredFlow flow, Direction direction) {
        StaggeredMomentum component = flow.component(direction);
        return Fields.of(component.geometry.volumes, component.velocity, component.nodes::isInFluid, flow.grid.flowCut);
    }

    static LatticeField streamFunction(StaggeredFlow flow) {
        StaggeredMomentum u = flow.component(Direction.X);
        StaggeredMomentum v = flow.component(Direction.Y);
        int nx = flow.mesh.grid.x().cells();
        boolean wraps = flow.mesh.grid.x().isPeriodic();
        double[] area = u.nodes.openArea;
        double[] velocity = u.velocity;
        Fields.ByColumnAndRow eastward = (column, row) -> {
            int node = row * (nx + 1) + column + 1;
            return area[node] * velocity[wraps && column + 1 == nx ? node - nx : node];
        };
        return Fields.streamFunction(
                flow.grid,
                eastward,
                cell -> v.nodes.openArea[cell + nx] * v.velocity[v.nodes.original(cell + nx)],
                flow::outflow);
    }

    public static LatticeField pressure(StaggeredFlow flow) {
        CutGrid mesh = flow.grid;
        double[] pressure = pressureByNode(flow);
        return Fields.of(
                mesh.cells, pressure, cell -> mesh.flowCut.isOpen(cell) && !mesh.flowCut.isBuried(cell), mesh.flowCut);
    }

    /** With boundary nodes. On a side it is given, or else extrapolated from two cells; on a shape it is NaN. */
    static double[] pressureByNode(StaggeredFlow flow) {
        ControlVolumes cells = flow.mesh.cells;
        double[] pressure = flow.shownPressure();
        for (int b = 0; b < cells.boundary.size(); b++) {
            if (flow.boundary.isOpen(b)) {
                pressure[cells.size + b] = flow.boundary.pressure[b] + flow.boundary.level;
            } else {
                pressure[cells.size + b] = extrapolated(flow, pressure, cells.interiorFaces + b);
            }
        }
        return pressure;
    }

    private static double extrapolated(StaggeredFlow flow, double[] pressure, int face) {
        ControlVolumes cells = flow.mesh.cells;
        if (flow.nodeOf(face) < 0) {
            return Double.NaN;
        }
        int cell = cells.owner[face];
        StaggeredMomentum component = flow.across(face);
        int inward = -component.nodes.sign(face);
        int behind = component.nodes.onFace(cell, inward);
        int next = component.nodes.cellBeside(behind, inward);
        if (next < 0 || !component.nodes.isInFluid(behind)) {
            return pressure[cell];
        }
        double apart = Math.abs(component.direction.of(cells.point(next)) - component.direction.of(cells.point(cell)));
        return pressure[cell] + (pressure[cell] - pressure[next]) * cells.distance[face] / apart;
    }
}
