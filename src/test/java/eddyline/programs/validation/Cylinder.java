package eddyline.programs.validation;

import eddyline.model.Case;
import eddyline.model.Direction;
import eddyline.programs.validation.ProfileComparison.Sample;
import eddyline.programs.validation.ProfileComparison.Table;
import eddyline.solver.ReferenceTable;
import eddyline.solver.ReferenceTable.Row;
import eddyline.solver.Simulations;
import eddyline.solver.Solved;
import java.util.List;

/** Schäfer and Turek's cylinder in a channel: steady at Re 20, and shedding vortices at Re 100. */
final class Cylinder {
    private static final String RANGES = "Schäfer";
    private static final String PRECISE = "Nabh";
    private static final String FINEST = "FeatFlow";
    private static final double FRONT = 0.15;
    private static final double BACK = 0.25;
    private static final double AXIS = 0.2;

    private Cylinder() {}

    static void validateSteady(ValidationSection section) {
        Solved solved = section.solve(
                "Re 20",
                Solved.shipped("cylinder"),
                "mesh.x=[{to: 0.14, cells: 50, cluster: end, strength: 1.6}, {to: 0.26, cells: 144},"
                        + " {to: 0.4, cells: 70, cluster: start, strength: 1.3},"
                        + " {cells: 100, cluster: start, strength: 1.9}]",
                "mesh.y=[{to: 0.14, cells: 60, cluster: end, strength: 1.5}, {to: 0.26, cells: 144},"
                        + " {cells: 64, cluster: start, strength: 1.5}]");
        double drop = solved.at("p", FRONT, AXIS) - solved.at("p", BACK, AXIS);
        section.withinPercent("Cd", solved.measure("drag"), steady("Cd").number("precise"), PRECISE, 0.1);
        section.withinPercent("Cl", solved.measure("lift"), steady("Cl").number("precise"), PRECISE, 2);
        section.withinPercent("Δp", drop, steady("dp").number("precise"), PRECISE, 0.3);
        ProfileComparison wake =
                ProfileComparison.across(solved, "u", Direction.X, AXIS).between(BACK, 0.4);
        Row length = steady("La");
        section.inRange(
                "Wake length", wake.lastNegative() - BACK, length.number("lower"), length.number("upper"), RANGES);
        Sample end = new Sample(BACK + (length.number("lower") + length.number("upper")) / 2, 0);
        section.plot("wake", "u behind the cylinder, with the published end of the wake", "x", "u")
                .add("y = 0.2", wake, new Table(List.of(end)));
    }

    static void validateShedding(ValidationSection section) {
        String yaml = Solved.shipped("vortex-street");
        // Most of the time goes in waiting for the shedding to begin, and a coarse grid will do for that.
        Solved begun = Solved.run(yaml, "mesh={x: 220, y: 41}", "time.end=5", "measures={}");
        Case fine = Solved.parse(
                yaml,
                "mesh.x=[{to: 0.14, cells: 32, cluster: end, strength: 1.2}, {to: 0.4, cells: 130},"
                        + " {cells: 170, cluster: start, strength: 1.7}]",
                "mesh.y=205",
                "time.end=7.5",
                "measures.strouhal.from=6.7",
                "measures.peak_drag.from=7.1",
                "measures.peak_lift={force: y, boundary: cylinder, over_time: max, from: 7.1, times: 2/(U^2*D)}");
        Solved solved = section.report("Re 100", Solved.finish(fine, Simulations.resume(fine, begun.snapshot())));
        section.withinPercent("Greatest Cd", solved.measure("peak_drag"), shedding("Cd_max"), FINEST, 0.5);
        section.withinPercent("Greatest Cl", solved.measure("peak_lift"), shedding("Cl_max"), FINEST, 1);
        section.withinPercent("St", solved.measure("strouhal"), shedding("St"), FINEST, 0.5);
    }

    private static double shedding(String quantity) {
        return row("featflow_2d2", quantity).number("value");
    }

    /** The steady case comes first in its table. */
    private static Row steady(String quantity) {
        return row("schaefer_turek1996", quantity);
    }

    private static Row row(String file, String quantity) {
        return ReferenceTable.read(file).stream()
                .filter(row -> row.text("quantity").equals(quantity))
                .findFirst()
                .orElseThrow();
    }
}
