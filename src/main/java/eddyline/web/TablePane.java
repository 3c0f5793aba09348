package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableRow;
import eddyline.study.Sheet;
import java.util.List;

/** A small table of text with a caption; without rows, the caption alone, or else a line on what will come. */
final class TablePane {
    private record Content(List<String> headings, List<List<String>> rows, String caption) {}

    private final String whileEmpty;
    private final Div pane = styled(new Div(), "pane");
    private Content shown = new Content(List.of(), List.of(), "");

    TablePane(String whileEmpty) {
        this.whileEmpty = whileEmpty;
    }

    Div view() {
        return pane;
    }

    void show(Sheet sheet, int figures) {
        show(sheet.headings(), sheet.shown(figures), "");
    }

    void show(List<String> headings, List<List<String>> rows, String caption) {
        Content content = new Content(headings, rows, caption);
        if (content.equals(shown)) {
            return;
        }
        shown = content;
        pane.removeAll();
        if (rows.isEmpty()) {
            pane.add(Widgets.note(caption.isEmpty() ? whileEmpty : caption));
            return;
        }
        NativeTable table = new NativeTable();
        table.setCaptionText(caption);
        NativeTableRow head = table.getHead().addRow();
        headings.forEach(heading -> head.addHeaderCell().setText(heading));
        for (List<String> cells : rows) {
            NativeTableRow row = table.getBody().addRow();
            cells.forEach(cell -> row.addDataCell().setText(cell));
        }
        pane.add(table);
    }
}
