package eddyline.programs.validation;

import eddyline.model.Direction;
import eddyline.programs.validation.ProfileComparison.Table;
import eddyline.solver.ReferenceTable;
import eddyline.solver.Solved;
import java.util.List;

/** Gartling's backward-facing step, at Re 800. */
final class BackwardStep {
    private static final String SOURCE = "Gartling";

    private BackwardStep() {}

    static void validate(ValidationSection section) {
        Solved solved = section.solve(
                "Re 800",
                Solved.shipped("backward-step"),
                "mesh.x=[{to: 15, cells: 600}, {cells: 120, cluster: start, strength: 1.8}]",
                "mesh.y=160");
        for (ReferenceTable.Row row : ReferenceTable.read("gartling1990_points")) {
            String quantity = row.text("quantity");
            section.withinPercent(
                    "x of " + quantity.replace('_', ' '), solved.measure(quantity), row.number("x"), SOURCE, 0.5);
        }
        Plot plot = section.plot("u", "u across the channel, with Gartling's points", "y", "u");
        for (int x : List.of(7, 15)) {
            ProfileComparison u = ProfileComparison.across(solved, "u", Direction.Y, x);
            Table published = Table.read("gartling1990_profiles", "y", "u_x" + x);
            section.profile("u on x = " + x, u, published, SOURCE, 0.005);
            plot.add("x = " + x, u, published);
        }
    }
}
