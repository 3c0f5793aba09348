package eddyline.web;

import eddyline.formula.Formula;
import eddyline.formula.FormulaException;
import eddyline.model.CaseDocument;
import eddyline.model.Point;
import eddyline.result.Snapshot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a profile is compared with. */
sealed interface Reference {
    Chart.Series series(Profiles.Profile profile, CaseDocument document, Snapshot snapshot);

    /** A formula of x, y, t and the parameters. It is kept as typed, so that it follows the sliders. */
    record Exact(String text) implements Reference {
        Formula parse(CaseDocument document) {
            return Formula.parse(text, document.parameters(), Set.of("x", "y", "t"));
        }

        @Override
        public Chart.Series series(Profiles.Profile profile, CaseDocument document, Snapshot snapshot) {
            try {
                return Chart.Series.of("exact", false, profile.sample(parse(document), snapshot));
            } catch (FormulaException parameterIsGone) {
                return Chart.Series.of("exact (unreadable)", false, List.of());
            }
        }
    }

    record Points(String source, List<Point> points) implements Reference {
        private static final int MOST_ROWS = 1000;
        private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

        /**
         * Reads two columns as a spreadsheet pastes them or a CSV file holds them, passing over titles above them.
         *
         * @throws IllegalArgumentException with a message for the user
         */
        static Points pasted(String text) {
            List<Point> points = new ArrayList<>();
            for (String line : text.replace('−', '-').lines().map(String::strip).toList()) {
                // Where something else separates the columns, a comma is a decimal one.
                boolean hasSeparator = line.matches(".*([;\\t]|\\d +[-+.\\d]).*");
                List<String> cells = List.of((hasSeparator ? line.replace(',', '.') : line).split("[;,\\s]+", -1));
                if (cells.size() == 2 && cells.stream().allMatch(NUMBER.asMatchPredicate())) {
                    points.add(new Point(Double.parseDouble(cells.get(0)), Double.parseDouble(cells.get(1))));
                } else if (!line.isEmpty() && !points.isEmpty()) {
                    throw new IllegalArgumentException("“" + line + "” is not two numbers. Mend or remove that row.");
                }
            }
            if (points.isEmpty()
                    || points.size() > MOST_ROWS
                    || !points.stream().allMatch(p -> Double.isFinite(p.x()))) {
                throw new IllegalArgumentException("Give 1 to " + MOST_ROWS + " rows, each a position and a value.");
            }
            points.sort(Comparator.comparingDouble(Point::x));
            return new Points("your points", points);
        }

        @Override
        public Chart.Series series(Profiles.Profile profile, CaseDocument document, Snapshot snapshot) {
            return Chart.Series.of(source, true, points);
        }
    }
}
