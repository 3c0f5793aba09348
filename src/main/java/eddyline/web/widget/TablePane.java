package eddyline.web.widget;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.HtmlComponent;
import com.vaadin.flow.component.html.Div;
import eddyline.study.ResultTable;
import java.util.List;

/** A small table of text with a caption; without rows, the caption alone, or else a line on what will come. */
public final class TablePane {
    /** Mirrors Content in frontend/src/page/table.ts. */
    record Content(List<String> headings, List<List<String>> rows, String caption) {}

    private final String whileEmpty;
    private final Div pane = styled(new Div(), "pane");
    private Content shown = new Content(List.of(), List.of(), "");

    public TablePane(String whileEmpty) {
        this.whileEmpty = whileEmpty;
    }

    public Div view() {
        return pane;
    }

    public void show(ResultTable sheet, int figures) {
        show(sheet.headings(), sheet.shown(figures), "");
    }

    public void show(List<String> headings, List<List<String>> rows, String caption) {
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
        HtmlComponent table = new HtmlComponent("eddy-table");
        table.getElement().setPropertyBean("content", content);
        pane.add(table);
    }
}
