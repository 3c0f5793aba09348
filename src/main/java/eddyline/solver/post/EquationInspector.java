package eddyline.solver.post;

import eddyline.linear.SparseMatrix;
import eddyline.mesh.CellMesh;
import eddyline.mesh.ControlVolumes;
import eddyline.mesh.fitted.FittedMesh;
import eddyline.model.Point;
import eddyline.result.Stencil;
import eddyline.solver.fv.FaceMatrix;
import eddyline.solver.fv.Linearisation;
import eddyline.solver.fv.OdeState;
import eddyline.solver.fv.Transport;
import eddyline.solver.fv.TransportEquation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes out an equation's rows, as the solver linearises it at the present values. */
public final class EquationInspector {
    private final TransportEquation equation;
    private final Transport transport;
    private final ControlVolumes volumes;
    private final FaceMatrix matrix;
    private final boolean isExplicit;
    private final double storageWeight;
    private final double rateWeight;

    /**
     * Takes the equation as last evaluated, with no time term.
     *
     * @param step the time step, or infinity in a steady run
     * @param newTimeWeight θ; 0 for an explicit scheme
     */
    public EquationInspector(TransportEquation equation, double step, double newTimeWeight) {
        this.equation = equation;
        transport = equation.transport();
        volumes = transport.volumes;
        isExplicit = newTimeWeight == 0;
        rateWeight = isExplicit ? 1 : newTimeWeight;
        double lastWeight = transport.state.lastTimeWeight;
        storageWeight = lastWeight > 0 ? rateWeight * lastWeight : 1 / step;
        matrix = new FaceMatrix(volumes);
        Linearisation.assemble(transport, transport.centralShare, matrix);
    }

    /** The unknown whose polygon holds a point, or else the nearest; -1 if there is none. */
    public int nodeAt(Point point, CellMesh mesh) {
        int cell = mesh instanceof FittedMesh ? mesh.cellNear(point) : -1;
        return cell >= 0 && volumes.volume[cell] > 0 ? cell : nearestNode(point);
    }

    private int nearestNode(Point point) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < volumes.size; node++) {
            double apart = Math.hypot(volumes.x()[node] - point.x(), volumes.y()[node] - point.y());
            if (volumes.volume[node] > 0 && apart < least) {
                least = apart;
                nearest = node;
            }
        }
        return nearest;
    }

    public List<Stencil> rows() {
        return IntStream.range(0, volumes.size)
                .filter(node -> volumes.volume[node] > 0)
                .mapToObj(this::row)
                .toList();
    }

    public Stencil row(int node) {
        double[] value = transport.value;
        OdeState state = transport.state;
        List<Stencil.Face> faces = new ArrayList<>();
        double fromNeighbours = 0;
        double deferred = 0;
        for (int f = 0; f < volumes.faces; f++) {
            if ((volumes.owner[f] == node || volumes.neighbour[f] == node)
                    && (volumes.area[f] > 0 || transport.flux(f) != 0)) {
                Stencil.Face face = face(f, node, faces.size());
                faces.add(face);
                if (!face.isBoundary()) {
                    fromNeighbours += face.coefficient() * face.valueBeyond();
                    deferred += deferredAt(f, node);
                }
            }
        }
        double storage = storageWeight * transport.storageSlope[node];
        double own = rateWeight * matrix.diagonal(node);
        double oldValues = state.lastTimeWeight > 0
                ? rateWeight * state.history[node] - storageWeight * state.inertia[node] * value[node]
                : (1 - rateWeight) * state.rate[node];
        double residual = rateWeight * state.rate[node] + oldValues;
        double centre = isExplicit ? storage : (own + storage) / transport.relaxation;
        return new Stencil(
                equation.name(),
                node,
                volumes.point(node),
                value[node],
                volumes.volume[node],
                isExplicit,
                centre,
                isExplicit ? storage - own : storage,
                residual + centre * value[node] - fromNeighbours,
                rateWeight * deferred,
                residual,
                faces);
    }

    private Stencil.Face face(int f, int node, int number) {
        int beyond = volumes.opposite(f, node);
        double outward = volumes.owner[f] == node ? 1 : -1;
        int b = f - volumes.interiorFaces;
        SparseMatrix entries = matrix.matrix;
        double coefficient = b < 0 ? -entries.value[entries.slot(node, beyond)] : boundaryShare(f);
        return new Stencil.Face(
                volumes.compassName(f, node).orElse(Integer.toString(number + 1)),
                b >= 0,
                volumes.point(beyond),
                transport.value[beyond],
                rateWeight * coefficient,
                outward * transport.flux(f),
                b < 0 ? transport.conductance[f] : transport.closure.transfer[b],
                b < 0 ? outward * transport.passed(f) : -transport.inflow(b));
    }

    /**
     * A boundary's part in aP = Σ anb + ΔF + these, the textbooks' −SP. The matrix holds each face's outflow on the
     * diagonal instead, and a cell's outflows add up to ΔF, which is 0.
     */
    private double boundaryShare(int f) {
        return Linearisation.boundaryCoefficient(transport, f, transport.centralShare)
                - (transport.advective ? 0 : transport.flux(f));
    }

    /** The deferred correction at a face: the scheme's inflow less what the matrix's coefficients account for. */
    private double deferredAt(int f, int node) {
        double ofNeighbour = Linearisation.neighbourCoefficient(transport, f, transport.centralShare);
        double implicit = (ofNeighbour + transport.flux(f)) * transport.value[volumes.owner[f]]
                - ofNeighbour * transport.value[volumes.neighbour[f]];
        return (volumes.owner[f] == node ? 1 : -1) * (implicit - transport.passed(f));
    }
}
