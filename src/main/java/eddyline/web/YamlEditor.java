package eddyline.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import eddyline.model.CaseDocument;
import eddyline.model.Problem;
import java.util.List;

/** The text of the case, with its problems marked on their lines. */
@Tag("eddy-yaml")
final class YamlEditor extends Component {
    record Source(String text, List<Remark> remarks) {}

    record Remark(int line, int column, String message, boolean isError) {}

    private final Desk desk;

    YamlEditor(Desk desk) {
        this.desk = desk;
        getElement()
                .addEventListener("edit", event -> {
                    String typed = event.getEventDetail(String.class);
                    desk.edit("typing", document -> document.withText(typed));
                })
                .addEventDetail();
    }

    void show(List<Problem> problems) {
        CaseDocument document = desk.document();
        List<Remark> remarks = problems.stream()
                .map(problem -> {
                    CaseDocument.Location place = document.locate(problem);
                    return new Remark(place.line(), place.column(), problem.message(), problem.isError());
                })
                .toList();
        getElement().setPropertyBean("source", new Source(document.text(), remarks));
    }

    void reveal(int line) {
        var _ = getElement().callJsFunction("reveal", line);
    }
}
