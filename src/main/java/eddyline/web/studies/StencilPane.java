package eddyline.web.studies;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import eddyline.model.Point;
import eddyline.result.Stencil;
import eddyline.solver.Simulation;
import eddyline.study.Inspection;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.TablePane;
import eddyline.web.widget.Typeset;
import eddyline.web.widget.Widgets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** One cell's equation as a textbook draws it, its faces, and the matrix that it is a row of. */
final class StencilPane {
    /** A term below this fraction of the equation's size, some tens of ulps, is shown as 0. */
    private static final double TERM_ROUND_OFF = 1e-14;

    /** A remainder of aP below this fraction of it is shown as 0. */
    private static final double CENTRE_ROUND_OFF = 1e-9;

    /** A matrix entry, for frontend/src/studies/matrix.ts. */
    record Cell(int row, int column, double value) {}

    record Matrix(int chosen, List<Cell> entries, List<Double> known) {}

    @Tag("eddy-matrix")
    private static final class MatrixPicture extends Component {}

    private final Typeset equation = styled(Typeset.math(), "formula");
    private final Div cross = styled(new Div(), "stencil");
    private final Paragraph flag = styled(new Paragraph(), "message", "warning");
    private final TablePane terms = new TablePane("");
    private final TablePane faces = new TablePane("");
    private final Div layout = new Div(equation, cross, flag, terms.view(), faces.view());
    private final MatrixPicture picture = new MatrixPicture();
    private final Paragraph caption = Widgets.note("");
    private final Div matrix = new Div(new H3("The matrix, and b"), picture, caption);

    Component view() {
        return layout;
    }

    Component matrix() {
        return matrix;
    }

    void show(Inspection inspection) {
        Stencil row = inspection.stencil();
        equation.show(
                row.isExplicit()
                        ? "a_P\\phi_P = \\textstyle\\sum a_{nb}\\phi_{nb}^0 + b, \\text{ where } b \\text{ holds } a_P^0\\phi_P^0"
                        : "a_P\\phi_P = \\textstyle\\sum a_{nb}\\phi_{nb} + b");
        cross.removeAll();
        cross.add(node("P", term("a", "P", NumberText.shown(row.centre())), row.value(), row.centre() < 0));
        for (Stencil.Face face : row.faces()) {
            Span coefficient = face.isBoundary()
                    ? new Span("boundary")
                    : term("a", face.name(), NumberText.shown(face.coefficient()));
            boolean isNegative = !face.isBoundary() && face.coefficient() < 0 && row.hasNegativeCoefficient();
            cross.add(node(face.name(), coefficient, face.valueBeyond(), isNegative));
        }
        flag.setVisible(row.hasNegativeCoefficient());
        flag.setText("A coefficient" + (row.previous() < 0 ? ", aP⁰," : "")
                + " is negative: a rise there lowers this cell’s value, which is how wiggles and blow-ups begin.");
        terms.show(
                List.of("b", "Deferred correction in b", "aP⁰", "Sink and relaxation in aP", "Residual", "Cell Péclet"),
                List.of(DoubleStream.of(
                                withoutRoundOff(row.b(), row),
                                withoutRoundOff(row.deferredCorrection(), row),
                                row.previous(),
                                restOfCentre(row),
                                withoutRoundOff(row.residual(), row),
                                row.cellPeclet())
                        .mapToObj(NumberText::shown)
                        .toList()),
                "");
        faces.show(
                List.of("Face", "Flow out F", "Conductance D", "Péclet", "Flux out of " + row.equation()),
                row.faces().stream().map(StencilPane::describe).toList(),
                "The flux is by convection and conduction together.");
        showMatrix(inspection);
    }

    /** What aP holds beyond its faces and its storage. */
    private static double restOfCentre(Stencil row) {
        double rest = row.centre()
                - row.previous()
                - row.faces().stream().mapToDouble(Stencil.Face::coefficient).sum();
        return Math.abs(rest) < CENTRE_ROUND_OFF * Math.abs(row.centre()) ? 0 : rest;
    }

    /** These terms are differences of the equation's others, so one that is really 0 comes out as their round-off. */
    private static double withoutRoundOff(double term, Stencil row) {
        double size = row.faces().stream()
                .mapToDouble(face -> Math.abs(face.coefficient() * face.valueBeyond()))
                .sum();
        return Math.abs(term) < TERM_ROUND_OFF * (size + Math.abs(row.centre() * row.value())) ? 0 : term;
    }

    private static List<String> describe(Stencil.Face face) {
        return List.of(
                face.name() + (face.isBoundary() ? " (adds " + NumberText.shown(face.coefficient()) + " to aP)" : ""),
                NumberText.shown(face.outflow()),
                NumberText.shown(face.conductance()),
                NumberText.shown(face.isBoundary() ? Double.NaN : face.peclet()),
                NumberText.shown(face.transported()));
    }

    private static Span term(String symbol, String node, String value) {
        Span term = new Span(symbol);
        term.getElement().appendChild(new Element("sub").setText(node), Element.createText(" = " + value));
        return term;
    }

    private static Component node(String name, Span coefficient, double value, boolean isNegative) {
        Div node = new Div(styled(coefficient, "value"), styled(term("φ", name, NumberText.shown(value, 6)), "note"));
        node.addClassName("at-" + name);
        node.setClassName("negative", isNegative);
        return node;
    }

    private void showMatrix(Inspection inspection) {
        List<Stencil> rows = inspection.matrix();
        Map<Point, Integer> index = new HashMap<>();
        rows.forEach(row -> index.put(row.place(), index.size()));
        Map<List<Integer>, Double> entries = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            entries.put(List.of(i, i), rows.get(i).centre());
            for (Stencil.Face face : rows.get(i).faces()) {
                Integer column = index.get(face.beyond());
                if (!face.isBoundary() && column != null) {
                    // Round a period of one or two cells, several faces lead to the same node.
                    entries.merge(List.of(i, column), -face.coefficient(), Double::sum);
                }
            }
        }
        List<Cell> cells = entries.entrySet().stream()
                .filter(entry -> entry.getValue() != 0)
                .map(entry -> new Cell(entry.getKey().getFirst(), entry.getKey().getLast(), entry.getValue()))
                .toList();
        picture.setVisible(!rows.isEmpty());
        int chosen = index.getOrDefault(inspection.stencil().place(), -1);
        picture.getElement()
                .setPropertyBean(
                        "matrix",
                        new Matrix(
                                chosen,
                                cells,
                                rows.stream()
                                        .map(row -> withoutRoundOff(row.b(), row))
                                        .toList()));
        caption.setText(
                rows.isEmpty()
                        ? "It is shown for meshes of up to " + Simulation.MOST_MATRIX_CELLS + " cells."
                        : "aP is on the diagonal, and −anb beside it; red marks a negative coefficient."
                                + (inspection.stencil().isExplicit()
                                        ? " An explicit scheme solves no system: all but the diagonal acts on old values."
                                        : ""));
    }
}
