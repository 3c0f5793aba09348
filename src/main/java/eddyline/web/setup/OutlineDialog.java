package eddyline.web.setup;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import eddyline.model.CaseException;
import eddyline.model.Interval;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.model.table.OutlineTable;
import eddyline.web.editing.DrawnOutline;
import eddyline.web.editing.MappedDomain;
import eddyline.web.form.TabContext;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.Widgets;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Asks where an outline from a file is to lie, and adds it as a polygon. */
final class OutlineDialog {
    private static final int LONGEST_NAME = 40;

    private final TabContext tab;
    private final String name;
    private final List<Point> vertices;
    private final Point nose;
    private final double width;
    private final Dialog dialog;
    private final TextField length = field("Length along x, m", true);
    private final TextField angle = field("Angle of attack, °", false);
    private final TextField x = field("Leftmost point at x, m", true);
    private final TextField y = field("and y, m", false);

    private OutlineDialog(TabContext tab, String fileName, List<Point> vertices) {
        this.tab = tab;
        this.vertices = vertices;
        String stem = fileName.replaceFirst("\\.[^.]*$", "").replaceAll("[^\\p{L}\\p{N}]+", "_");
        name = stem.isEmpty() || stem.length() > LONGEST_NAME ? "outline" : stem;
        nose = Collections.min(vertices, Comparator.comparingDouble(Point::x));
        width = vertices.stream().mapToDouble(Point::x).max().orElseThrow() - nose.x();
        suggestPlace();
        Paragraph size = Widgets.note(NumberText.count(vertices.size(), "point") + ", " + NumberText.shown(width)
                + " long in the file. A positive angle turns the outline clockwise about its leftmost point.");
        dialog = Widgets.dialog("Place “" + name + "”", 420);
        dialog.add(styled(new Div(size, length, angle, x, y), "form"));
        dialog.getFooter().add(styled(new Button("Add shape", _ -> add()), "primary"));
    }

    /** Throws a {@link CaseException} if the text is no outline, or the case cannot hold one. */
    static void open(TabContext tab, String fileName, String text) {
        List<Point> vertices = OutlineTable.parse(text);
        if (tab.draft().parsed() == null) {
            throw new CaseException(
                    Problem.error(ProblemCode.INVALID_EDIT, "", "The case has errors.", "Mend them first."));
        }
        new OutlineDialog(tab, fileName, vertices).dialog.open();
    }

    /** An outline that lies within the domain was drawn for it. Any other, such as an aerofoil, is fitted in. */
    private void suggestPlace() {
        Interval across = MappedDomain.width(tab.drawn());
        Interval up = MappedDomain.height(tab.drawn());
        DoubleSummaryStatistics heights =
                vertices.stream().mapToDouble(Point::y).summaryStatistics();
        double scale = Math.min(across.length() / width, up.length() / (heights.getMax() - heights.getMin())) / 3;
        boolean fits = vertices.stream().allMatch(vertex -> across.contains(vertex.x()) && up.contains(vertex.y()));
        length.setValue(fits ? NumberText.typed(width) : NumberText.typed(scale * width, 1));
        x.setValue(fits ? NumberText.typed(nose.x()) : NumberText.typed(across.from() + across.length() / 4, 6));
        y.setValue(fits ? NumberText.typed(nose.y()) : NumberText.typed((up.from() + up.to()) / 2, 6));
        angle.setValue("0");
    }

    private void add() {
        double scale = valueOf(length) / width;
        double turn = Math.toRadians(valueOf(angle));
        Point origin = new Point(valueOf(x), valueOf(y));
        if (scale <= 0) {
            flag(length, "Make it greater than 0.");
        }
        if (scale > 0 && Double.isFinite(scale + turn + origin.x() + origin.y())) {
            List<Point> placed = vertices.stream()
                    .map(vertex -> new Point(scale * (vertex.x() - nose.x()), scale * (vertex.y() - nose.y())))
                    .map(arm -> new Point(
                            origin.x() + arm.x() * Math.cos(turn) + arm.y() * Math.sin(turn),
                            origin.y() - arm.x() * Math.sin(turn) + arm.y() * Math.cos(turn)))
                    .toList();
            dialog.close();
            new Gestures(tab).addShape(name, new DrawnOutline(DrawnOutline.Kind.POLYGON, placed));
        }
    }

    /** NaN, with the reason shown, unless the field holds a number or a formula of the parameters. */
    private double valueOf(TextField field) {
        try {
            flag(field, "");
            return tab.numberIn(field.getValue());
        } catch (CaseException unreadable) {
            flag(field, unreadable.problems().getFirst().message());
            return Double.NaN;
        }
    }

    private static void flag(TextField field, String message) {
        field.setErrorMessage(message);
        field.setInvalid(!message.isEmpty());
    }

    private static TextField field(String label, boolean isFirst) {
        TextField field = styled(new TextField(label), "half");
        field.setClassName("first", isFirst);
        field.setManualValidation(true);
        return field;
    }
}
