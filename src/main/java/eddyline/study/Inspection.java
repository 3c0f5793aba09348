package eddyline.study;

import eddyline.model.CaseException;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.result.Progress;
import eddyline.result.Snapshot;
import eddyline.result.Status;
import eddyline.result.Stencil;
import eddyline.solver.Simulation;
import java.util.ArrayList;
import java.util.List;

/**
 * The fields, diagnostics and discrete equations of a run at one step.
 *
 * @param matrix every row of the stencil's equation, or none if the mesh is too large
 */
public record Inspection(
        Status status,
        Progress progress,
        Snapshot solution,
        Snapshot diagnostics,
        List<String> equations,
        Stencil stencil,
        List<Stencil> matrix)
        implements Findings {

    static Inspection of(Simulation run, String equation, Point at) {
        String name =
                run.equations().contains(equation) ? equation : run.equations().getFirst();
        Stencil stencil = run.inspect(name, at)
                .orElseThrow(() -> new CaseException(Problem.error(
                        ProblemCode.MESH_TOO_COARSE_TO_STUDY,
                        "mesh",
                        "The mesh has no unknown for " + name + ".",
                        "Use more cells.")));
        return new Inspection(
                run.status(),
                run.progress(),
                run.snapshot(),
                run.diagnostics(),
                run.equations(),
                stencil,
                run.matrix(name));
    }

    /** The whole matrix if it was kept, or else the stencil's row. Boundary faces get no neighbour coefficient. */
    @Override
    public ResultTable table() {
        List<Stencil> stencils = matrix.isEmpty() ? List.of(stencil) : matrix;
        List<String> neighbours = stencils.stream()
                .flatMap(row -> row.faces().stream().map(Stencil.Face::name))
                .distinct()
                .toList();
        List<String> headings = new ArrayList<>(List.of("node", "x", "y", stencil.equation(), "aP"));
        neighbours.forEach(name -> headings.add("a" + name));
        headings.addAll(List.of("aP0", "b", "deferred correction", "residual", "cell Péclet"));
        List<List<Object>> rows = new ArrayList<>();
        for (Stencil own : stencils) {
            List<Object> row = new ArrayList<>(
                    List.of((long) own.node(), own.place().x(), own.place().y(), own.value(), own.centre()));
            neighbours.forEach(name -> row.add(own.faces().stream()
                    .filter(face -> face.name().equals(name) && !face.isBoundary())
                    .mapToDouble(Stencil.Face::coefficient)
                    .sum()));
            row.addAll(List.of(own.previous(), own.b(), own.deferredCorrection(), own.residual(), own.cellPeclet()));
            rows.add(row);
        }
        return new ResultTable(headings, rows);
    }
}
