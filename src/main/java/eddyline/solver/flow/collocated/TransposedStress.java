package eddyline.solver.flow.collocated;

import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.Gradients;
import eddyline.mesh.Skew;
import eddyline.solver.flow.Fluid;
import eddyline.solver.fv.CellGradient;
import eddyline.solver.fv.Conductances;
import eddyline.solver.fv.Transport;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * ∇·(μ∇uᵀ) on the cells. Continuity turns ∇uᵀ·n into slopes along the face, which do not jump where the viscosity does.
 * Each cell's own viscosity is taken off that of its faces, as a uniform one cancels.
 *
 * <p>A very viscous region multiplies any error in its strain, so the gradients are fitted with the viscosity as their
 * weight, and do not see the shear beside it.
 */
final class TransposedStress {
    /** Below this relative determinant a cell's links lie on one line, and give no gradient. */
    private static final double LEAST_DETERMINANT = 1e-12;

    /** A cell's sums for least squares: xx, xy and yy, then x and y times the rise of u, and of v. */
    private static final int SUMS = 7;

    private static final int RISE_OF_U = 3;
    private static final int RISE_OF_V = 5;

    /** A ratio of viscosities between neighbours that counts as a jump. */
    private static final double JUMP = 2;

    private final ControlVolumes cells;
    private final boolean isAxisymmetric;
    private final Fluid fluid;
    private final CellGradient faces;
    private final Transport u;
    private final Transport v;
    private final double[] own;
    private final double[] pooled;
    private final BitSet bordersLessViscous = new BitSet();

    TransposedStress(CellMesh mesh, Fluid fluid, CellGradient faces, List<CollocatedMomentum> components) {
        cells = mesh.cells;
        isAxisymmetric = mesh.grid.isAxisymmetric();
        this.fluid = fluid;
        this.faces = faces;
        u = components.getFirst().transport();
        v = components.getLast().transport();
        own = new double[SUMS * cells.size];
        pooled = new double[own.length];
    }

    /** Takes the boundary nodes as last updated. */
    void addToSources() {
        sumLinks();
        pool();
        findJumps();
        double[] viscosity = fluid.viscosity;
        for (int f = 0; f < cells.interiorFaces; f++) {
            int owner = cells.owner[f];
            int neighbour = cells.neighbour[f];
            if (cells.skew != null && (bordersLessViscous.get(owner) || bordersLessViscous.get(neighbour))) {
                refitSkew(f, u, slopeAlong(f, RISE_OF_U));
                refitSkew(f, v, slopeAlong(f, RISE_OF_V));
            }
            if (viscosity[owner] != viscosity[neighbour]) {
                double share = neighbourShare(f);
                double hoop = isAxisymmetric ? (1 - share) * hoopStrain(owner) + share * hoopStrain(neighbour) : 0;
                add(f, u, -slopeAlong(f, RISE_OF_V) - hoop * faces.normalX[f]);
                add(f, v, slopeAlong(f, RISE_OF_U) - hoop * faces.normalY[f]);
            }
        }
    }

    private void findJumps() {
        bordersLessViscous.clear();
        for (int f = 0; f < cells.interiorFaces; f++) {
            double near = fluid.viscosity[cells.owner[f]];
            double far = fluid.viscosity[cells.neighbour[f]];
            if (Math.max(near, far) > JUMP * Math.min(near, far)) {
                bordersLessViscous.set(near > far ? cells.owner[f] : cells.neighbour[f]);
            }
        }
    }

    private void add(int face, Transport component, double strain) {
        double atFace = viscosityAt(face);
        int owner = cells.owner[face];
        int neighbour = cells.neighbour[face];
        component.source[owner] += (atFace - fluid.viscosity[owner]) * cells.area[face] * strain;
        component.source[neighbour] -= (atFace - fluid.viscosity[neighbour]) * cells.area[face] * strain;
    }

    /** Makes the non-orthogonal correction of μ∇u use this slope too, in place of the two cells' own gradients. */
    private void refitSkew(int face, Transport component, double slope) {
        Gradients gradients = Objects.requireNonNull(component.gradients);
        double taken = gradients.ownerRise[face] - gradients.neighbourRise[face];
        double passed = component.conductance[face]
                * (Objects.requireNonNull(cells.skew).slant(face) * slope - taken);
        component.source[cells.owner[face]] -= passed;
        component.source[cells.neighbour[face]] += passed;
    }

    /** The more viscous cell counts for more. */
    private double neighbourShare(int face) {
        double far = fluid.viscosity[cells.neighbour[face]] * faces.weight[face];
        return far / (far + fluid.viscosity[cells.owner[face]] * (1 - faces.weight[face]));
    }

    private double slopeAlong(int face, int rises) {
        double share = neighbourShare(face);
        return (1 - share) * slopeAlong(face, cells.owner[face], rises)
                + share * slopeAlong(face, cells.neighbour[face], rises);
    }

    private double hoopStrain(int cell) {
        return v.value[cell] / cells.y()[cell];
    }

    private double viscosityAt(int face) {
        double near = fluid.viscosity[cells.owner[face]];
        return face < cells.interiorFaces
                ? Conductances.inSeries(near, fluid.viscosity[cells.neighbour[face]], faces.weight[face])
                : near;
    }

    private void sumLinks() {
        Arrays.fill(own, 0);
        Skew skew = cells.skew;
        for (int f = 0; f < cells.faces; f++) {
            // A cut cell's link to its wall can be of any length, and says little.
            if (f >= cells.interiorFaces
                    && !cells.boundary.get(f - cells.interiorFaces).isOnSide()
                    && skew == null) {
                continue;
            }
            double slant = skew == null ? 0 : skew.slant(f);
            double dx = cells.distance[f] * faces.normalX[f] - slant * faces.normalY[f];
            double dy = cells.distance[f] * faces.normalY[f] + slant * faces.normalX[f];
            double weight = viscosityAt(f) / (dx * dx + dy * dy);
            double riseU = u.value[cells.neighbour[f]] - u.value[cells.owner[f]];
            double riseV = v.value[cells.neighbour[f]] - v.value[cells.owner[f]];
            addLink(cells.owner[f], weight, dx, dy, riseU, riseV);
            if (f < cells.interiorFaces) {
                addLink(cells.neighbour[f], weight, dx, dy, riseU, riseV);
            }
        }
    }

    private void addLink(int cell, double weight, double dx, double dy, double riseU, double riseV) {
        int first = SUMS * cell;
        own[first] += weight * dx * dx;
        own[first + 1] += weight * dx * dy;
        own[first + 2] += weight * dy * dy;
        own[first + RISE_OF_U] += weight * dx * riseU;
        own[first + RISE_OF_U + 1] += weight * dy * riseU;
        own[first + RISE_OF_V] += weight * dx * riseV;
        own[first + RISE_OF_V + 1] += weight * dy * riseV;
    }

    /**
     * A cell that juts out of a viscous region has too few links into it, so each cell's sums also include its
     * neighbours'.
     */
    private void pool() {
        System.arraycopy(own, 0, pooled, 0, own.length);
        for (int f = 0; f < cells.interiorFaces; f++) {
            for (int k = 0; k < SUMS; k++) {
                pooled[SUMS * cells.owner[f] + k] += own[SUMS * cells.neighbour[f] + k];
                pooled[SUMS * cells.neighbour[f] + k] += own[SUMS * cells.owner[f] + k];
            }
        }
    }

    /** Along a face, of the component whose sums start at {@code rises}; 0 if the cell's links do not tell. */
    private double slopeAlong(int face, int cell, int rises) {
        int first = SUMS * cell;
        double xx = pooled[first];
        double xy = pooled[first + 1];
        double yy = pooled[first + 2];
        double slopeX = yy * pooled[first + rises] - xy * pooled[first + rises + 1];
        double slopeY = xx * pooled[first + rises + 1] - xy * pooled[first + rises];
        double determinant = xx * yy - xy * xy;
        return determinant > LEAST_DETERMINANT * xx * yy
                ? (slopeY * faces.normalX[face] - slopeX * faces.normalY[face]) / determinant
                : 0;
    }
}
