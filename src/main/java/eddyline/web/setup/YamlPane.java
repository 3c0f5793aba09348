package eddyline.web.setup;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import eddyline.web.form.TabContext;
import java.util.List;

/** The text of the case, with its problems marked on their lines. */
@Tag("eddy-yaml")
final class YamlPane extends Component {
    record Source(String text, List<Remark> remarks) {}

    record Remark(int line, int column, String message, boolean isError) {}

    /** The base is the text that the typing started from. */
    record Typing(String base, String text) {}

    private final TabContext tab;

    YamlPane(TabContext tab) {
        this.tab = tab;
        getElement()
                .addEventListener("edit", event -> take(event.getEventDetail(Typing.class)))
                .addEventDetail();
    }

    /** A whole text would wipe out what another tab has done since the typing began, so it is then kept apart. */
    private void take(Typing typing) {
        CaseDocument typed = tab.document().withText(typing.text());
        boolean isTaken = tab.edit("typing", document -> {
            if (!document.text().replaceAll("\r\n?", "\n").equals(typing.base())) {
                throw new CaseException(Problem.error(
                        ProblemCode.EDIT_CONFLICT,
                        "",
                        "The case was changed elsewhere while you typed.",
                        "That change stands."));
            }
            return document.withText(typing.text());
        });
        if (!isTaken
                && TabContext.runOrNotify(() -> TabContext.notifyUser("Your text is kept under My cases, as “"
                        + tab.session().editor().saveCopy(typed, "typed in another tab") + "”."))) {
            var _ = getElement().callJsFunction("giveWay");
        }
    }

    void show(List<Problem> problems) {
        CaseDocument document = tab.document();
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
