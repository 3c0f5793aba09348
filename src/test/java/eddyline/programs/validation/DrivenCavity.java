package eddyline.programs.validation;

import eddyline.model.Direction;
import eddyline.model.Point;
import eddyline.programs.validation.ProfileComparison.Table;
import eddyline.solver.ReferenceTable;
import eddyline.solver.ReferenceTable.Row;
import eddyline.solver.Solved;
import java.util.List;

/** The lid-driven cavity, from Re 100 to 5000. */
final class DrivenCavity {
    private static final String GHIA = "Ghia";
    private static final String BOTELLA = "Botella";
    private static final String ERTURK = "Erturk";
    private static final List<Integer> IN_GHIA = List.of(100, 400, 1000, 3200);

    private DrivenCavity() {}

    static void validate(ValidationSection section) {
        Plot uPlot = section.plot("u", "u on x = 0.5, with Ghia's points", "y", "u");
        Plot vPlot = section.plot("v", "v on y = 0.5, with Ghia's points", "x", "v");
        for (int reynolds : List.of(100, 400, 1000, 2500, 3200, 5000)) {
            String label = "Re " + reynolds;
            String axis = "{cells: %d, cluster: both, strength: 1.2}".formatted(reynolds < 1000 ? 128 : 256);
            Solved solved = section.solve(
                    label, Solved.shipped("steady-cavity"), "Re=" + reynolds, "mesh.x=" + axis, "mesh.y=" + axis);
            ProfileComparison u = ProfileComparison.across(solved, "u", Direction.Y, 0.5);
            ProfileComparison v = ProfileComparison.across(solved, "v", Direction.X, 0.5);
            if (IN_GHIA.contains(reynolds)) {
                // The tables' own error grows with Re: it is 0.018 at Re 1000.
                double tolerance = reynolds < 1000 ? 0.01 : reynolds == 1000 ? 0.02 : 0.05;
                Table ghiaU = Table.read("ghia1982_u", "y", "Re" + reynolds);
                Table ghiaV = Table.read("ghia1982_v", "x", "Re" + reynolds);
                section.profile("u", u, ghiaU, GHIA, tolerance);
                section.profile("v", v, ghiaV, GHIA, tolerance);
                uPlot.add(label, u, ghiaU);
                vPlot.add(label, v, ghiaV);
            }
            if (reynolds == 1000) {
                compareSpectralProfiles(section, solved, u, v);
            }
            rowsAt(reynolds, "botella1998_extrema").forEach(row -> compareExtremum(section, solved, u, v, row));
            rowsAt(reynolds, "erturk2005_vortex").forEach(row -> comparePrimaryVortex(section, solved, row));
        }
    }

    private static List<Row> rowsAt(int reynolds, String file) {
        return ReferenceTable.read(file).stream()
                .filter(row -> row.number("Re") == reynolds)
                .toList();
    }

    private static void compareSpectralProfiles(
            ValidationSection section, Solved solved, ProfileComparison u, ProfileComparison v) {
        section.profile("u", u, Table.read("botella1998_u", "y", "u"), BOTELLA, 0.001);
        section.profile("v", v, Table.read("botella1998_v", "x", "v"), BOTELLA, 0.001);
        double centre = solved.at("p", 0.5, 0.5);
        ProfileComparison upright =
                ProfileComparison.across(solved, "p", Direction.Y, 0.5).map(p -> p - centre);
        ProfileComparison level =
                ProfileComparison.across(solved, "p", Direction.X, 0.5).map(p -> p - centre);
        section.profile("p on x = 0.5", upright, Table.read("botella1998_u", "y", "p"), BOTELLA, 0.001);
        section.profile("p on y = 0.5", level, Table.read("botella1998_v", "x", "p"), BOTELLA, 0.001);
    }

    private static void compareExtremum(
            ValidationSection section, Solved solved, ProfileComparison u, ProfileComparison v, Row row) {
        double published = row.number("value");
        switch (row.text("quantity")) {
            case "u_min" -> section.withinPercent("Least u", u.min(), published, BOTELLA, 0.2);
            case "v_max" -> section.withinPercent("Greatest v", v.max(), published, BOTELLA, 0.2);
            case "v_min" -> section.withinPercent("Least v", v.min(), published, BOTELLA, 0.2);
            default -> {
                String[] words = row.text("quantity").split("_", 2);
                Point centre = vortexCentre(solved, row);
                section.withinPercent(
                        (words[0].equals("psi") ? "ψ" : "ω") + ", " + words[1].replace('_', ' ') + " vortex",
                        solved.at(words[0], centre.x(), centre.y()),
                        published,
                        BOTELLA,
                        words[1].equals("primary") ? 0.2 : 1);
            }
        }
    }

    private static void comparePrimaryVortex(ValidationSection section, Solved solved, Row row) {
        Point centre = vortexCentre(solved, row);
        double psi = solved.at("psi", centre.x(), centre.y());
        section.withinPercent("ψ, primary vortex", psi, row.number("psi_extrapolated"), ERTURK, 0.5);
        // These three are from Erturk's finest grid, of spacing 1/600, and are not extrapolated.
        double omega = solved.at("omega", centre.x(), centre.y());
        section.withinPercent("ω, primary vortex", omega, row.number("omega_601"), ERTURK, 1);
        section.within("x of its centre", centre.x(), row.number("x"), ERTURK, 0.002);
        section.within("y of its centre", centre.y(), row.number("y"), ERTURK, 0.002);
    }

    /** The point of rest next to a published centre, by Newton's method on the computed velocity. */
    private static Point vortexCentre(Solved solved, Row row) {
        double x = row.number("x");
        double y = row.number("y");
        double h = 1e-4;
        for (int iteration = 0; iteration < 10; iteration++) {
            double u = solved.at("u", x, y);
            double v = solved.at("v", x, y);
            double ux = (solved.at("u", x + h, y) - u) / h;
            double uy = (solved.at("u", x, y + h) - u) / h;
            double vx = (solved.at("v", x + h, y) - v) / h;
            double vy = (solved.at("v", x, y + h) - v) / h;
            double determinant = ux * vy - uy * vx;
            x -= (vy * u - uy * v) / determinant;
            y -= (ux * v - vx * u) / determinant;
        }
        return new Point(x, y);
    }
}
