package eddyline.web.setup;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.web.form.Form;
import eddyline.web.form.TabContext;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.TabbedPanes;
import eddyline.web.widget.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The whole case, as sections of which one is open at a time, or as YAML. */
public final class SetupPanel {
    private final TabContext tab;
    private final Consumer<Boolean> onMeshFocus;
    private final TabbedPanes tabs = new TabbedPanes("The case");
    private final YamlPane yaml;
    private final Div yamlPane;
    private final Paragraph malformed =
            styled(new Paragraph("The text is not valid YAML. Mend it under YAML, or undo."), "message", "error");
    private final List<Section> sections = new ArrayList<>();
    private final Section mesh;
    private List<Problem> problems = List.of();
    private @Nullable Section open;

    public SetupPanel(TabContext tab, Consumer<Boolean> onMeshFocus) {
        this.tab = tab;
        this.onMeshFocus = onMeshFocus;
        add("Physics", "flow|scalars", _ -> PhysicsForm.summary(tab.draft()), PhysicsForm::describe);
        add("Geometry", "domain|shapes", GeometryForm::summary, GeometryForm::describe);
        add("Boundaries", "boundaries", BoundaryForm::summary, BoundaryForm::describeList);
        mesh = add("Mesh", "mesh", MeshKindForm::summary, MeshKindForm::describe);
        add("Time", "time", TimeForm::summary, TimeForm::describe);
        add("Numerics", "numerics", NumericsForm::summary, NumericsForm::describe);
        add("Measures", "measures", MeasureForm::summary, MeasureForm::describeList);
        add("Parameters", "parameters", ParameterForm::summary, ParameterForm::describe);
        add("Notes", "title|notes", drawn -> DisplayText.title(drawn.title()), NotesForm::describe);
        Div list = new Div(malformed);
        sections.forEach(section -> list.add(section.layout));
        yaml = new YamlPane(tab);
        yamlPane = styled(new Div(yaml), "yaml");
        tabs.add("Set-up", list, this::showSections);
        tabs.add("YAML", yamlPane, () -> yaml.show(problems));
        tabs.view().addClassName("setup");
    }

    public Component view() {
        return tabs.view();
    }

    public void show(List<Problem> present) {
        problems = present;
        tabs.update();
    }

    public void showLine(int line) {
        tabs.bringForward(yamlPane);
        yaml.reveal(line);
    }

    private Section add(String name, String keys, Function<Case, String> summary, Consumer<Form> description) {
        Section section = new Section(name, keys, summary, new Form(tab, description));
        sections.add(section);
        return section;
    }

    private void toggle(Section section) {
        open = section.equals(open) ? null : section;
        onMeshFocus.accept(mesh.equals(open));
        showSections();
        if (open != null) {
            var _ = open.layout
                    .getElement()
                    .executeJs("requestAnimationFrame(() => this.scrollIntoView({block: 'nearest'}))");
        }
    }

    private void showSections() {
        malformed.setVisible(!tab.document().isWellFormed());
        sections.forEach(Section::show);
    }

    private final class Section {
        private final String keys;
        private final Function<Case, String> summary;
        private final Form form;
        private final NativeButton header = new NativeButton();
        private final Span detail = styled(new Span(), "detail");
        private final Div layout;

        /** The keys are the parts of the case file that it edits, as alternatives in a regular expression. */
        Section(String name, String keys, Function<Case, String> summary, Form form) {
            this.keys = keys;
            this.summary = summary;
            this.form = form;
            header.add(Widgets.icon("chevron"), styled(new Span(name), "name"), detail);
            header.addClickListener(_ -> toggle(this));
            layout = styled(new Div(header, form.view()), "section");
        }

        void show() {
            boolean isOpen = equals(open) && tab.document().isWellFormed();
            boolean isFaulty = problems.stream()
                    .anyMatch(problem -> problem.isError()
                            && problem.key().split("\\.", 2)[0].matches(keys));
            layout.setClassName("faulty", isFaulty);
            header.getElement().setAttribute("aria-expanded", Boolean.toString(isOpen));
            detail.setText(isFaulty ? "Needs attention" : summary.apply(tab.drawn()));
            form.view().setVisible(isOpen);
            if (isOpen) {
                form.render();
            }
        }
    }
}
