package eddyline.web.studies;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.study.Comparison;
import eddyline.study.Findings;
import eddyline.study.StudyRequest;
import eddyline.study.Trial;
import eddyline.study.Variation;
import eddyline.web.editing.Variations;
import eddyline.web.form.Form;
import eddyline.web.form.Picker;
import eddyline.web.form.RequestField;
import eddyline.web.form.TabContext;
import eddyline.web.widget.TablePane;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Chooses what a sweep varies, and shows its table beneath its pictures. */
final class ComparisonView extends StudyView<StudyRequest.Compare> {
    private static final Picker.Option NOTHING = new Picker.Option("", "Nothing else", "");

    final ComparisonPlots plots;
    private final TablePane table = new TablePane("");
    private final Div remarks = new Div();
    private List<Variation> variations = List.of();

    ComparisonView(TabContext tab, Consumer<StudyRequest> ask) {
        super("Compare", StudyRequest.Compare.class, tab, ask);
        plots = new ComparisonPlots(tab);
        results.add(plots.view(), table.view(), remarks);
    }

    @Override
    StudyRequest.Compare first(Case drawn) {
        return new StudyRequest.Compare(List.of(Variations.of(drawn).getFirst().variation()));
    }

    @Override
    void draw(StudyRequest.Compare asked, @Nullable Findings findings) {
        variations = asked.variations();
        controls.render();
        results.setVisible(false);
        if (findings instanceof Comparison found && !found.trials().isEmpty()) {
            results.setVisible(true);
            plots.show(found.trials());
            table.show(found.table(), 7);
            remarks.removeAll();
            for (Trial trial : found.trials()) {
                Problem failure = trial.failure();
                if (failure != null) {
                    remarks.add(styled(new Paragraph(trial.label() + ": " + failure.message()), "message", "error"));
                }
            }
        }
    }

    @Override
    String whileWorking() {
        return "Solving the case once for each choice, to show them side by side. Your case and its run stay as they are.";
    }

    @Override
    void describe(Form form) {
        List<Variations.Offer> offers = Variations.of(form.drawn());
        for (int i = 0; i < Math.max(2, variations.size()); i++) {
            describe(form, offers, i);
        }
    }

    private void describe(Form form, List<Variations.Offer> offers, int index) {
        Optional<Variation> current = variations.stream().skip(index).findFirst();
        String key = current.map(Variation::key).orElse("");
        Map<String, Variations.Offer> byKey = new LinkedHashMap<>();
        offers.forEach(offer -> byKey.put(offer.variation().key(), offer));
        current.ifPresent(own -> byKey.putIfAbsent(key, new Variations.Offer(key, own, "")));
        List<Picker.Option> options = new ArrayList<>(index == 0 ? List.of() : List.of(NOTHING));
        byKey.forEach((name, offer) -> options.add(new Picker.Option(name, offer.label(), "")
                .unless(
                        !name.equals(key)
                                && variations.stream()
                                        .anyMatch(used -> used.key().equals(name)),
                        "Already varied.")));
        form.menu(
                index == 0 ? "Vary" : "And",
                options,
                key,
                picked -> replace(index, Optional.ofNullable(byKey.get(picked)).map(Variations.Offer::variation)));
        if (current.isPresent()) {
            TextField values = RequestField.in(
                    form,
                    index == 0 ? "Values" : "Its values",
                    String.join(", ", current.get().values()),
                    text -> replace(index, Optional.of(Variation.parse(key + "=" + text))));
            String others = Objects.requireNonNull(byKey.get(key)).others();
            values.setHelperText(others.isEmpty() ? "" : "Any of: " + others);
            values.addClassName("wide");
        }
    }

    private void replace(int index, Optional<Variation> variation) {
        List<Variation> next = new ArrayList<>(variations.subList(0, index));
        variation.ifPresent(next::add);
        variations.stream().skip(index + 1L).forEach(next::add);
        ask.accept(new StudyRequest.Compare(List.copyOf(next)));
    }
}
