package eddyline.web.form;

import eddyline.model.Case;
import eddyline.model.Problem;
import eddyline.scheme.Choice;
import eddyline.solver.Simulations;
import eddyline.web.editing.Edit;
import eddyline.web.form.Picker.Option;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A menu of methods. It is made from their enum, so a new method appears by itself. */
public final class MethodMenu {
    public static final String AUTO = "auto";

    private MethodMenu() {}

    public static void offer(Form form, String label, String key, List<Option> options, @Nullable Enum<?> chosen) {
        form.choice(label, options, current(form, key, chosen), picked -> choose(key, picked))
                .explained();
    }

    public static String current(Form form, String key, @Nullable Enum<?> chosen) {
        return chosen == null ? form.document().textAt(key).orElse(AUTO) : form.keyword(key, chosen);
    }

    public static Edit choose(String key, String picked) {
        return picked.equals(AUTO) ? Edit.remove(key) : Edit.set(key, picked);
    }

    public static List<Option> options(Case drawn, @Nullable Option first, Choice[] choices) {
        Stream<Option> offered = Stream.of(choices).map(choice -> {
            Optional<String> objection = Simulations.objection(drawn, choice).map(Problem::cause);
            return Option.of(choice).unless(objection.isPresent(), objection.orElse(""));
        });
        return Stream.concat(Stream.ofNullable(first), offered).toList();
    }
}
