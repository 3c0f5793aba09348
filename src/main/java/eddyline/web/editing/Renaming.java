package eddyline.web.editing;

import eddyline.model.Case;
import eddyline.model.CaseDocument;
import java.util.Collection;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps names and what refers to them in step. */
public final class Renaming {
    private Renaming() {}

    /** Renames the shape or boundary at a key, and with it the boundaries and measures that use the old name. */
    public static Edit of(String key, String old, String typed) {
        String name = typed.strip();
        return document -> {
            Stream<String> boundaries =
                    IntStream.range(0, document.sizeAt("boundaries")).mapToObj(i -> "boundaries." + i + ".at");
            Stream<String> measures = document.keysAt("measures").stream()
                    .flatMap(measure -> Stream.of("boundary", "separation", "reattachment")
                            .map(word -> "measures." + measure + "." + word));
            return Stream.concat(boundaries, measures)
                    .filter(use -> !name.isEmpty()
                            && document.textAt(use).filter(old::equals).isPresent())
                    .map(use -> Edit.type(use, name))
                    .reduce(Edit.type(key + ".name", name), Edit::then)
                    .apply(document);
        };
    }

    /** A shape without a name goes by its place in the list, so before the list changes each is given that name. */
    public static Edit ofUnnamedShapes(Case drawn) {
        return IntStream.range(0, drawn.listedShapes().size())
                .mapToObj(i -> Edit.ensure(
                        "shapes." + i + ".name",
                        CaseDocument.quote(drawn.shapes().get(i).name())))
                .reduce(Edit.NONE, Edit::then);
    }

    /** The stem with the lowest number that makes it new. */
    public static String fresh(String stem, Collection<String> taken) {
        return IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> stem + n)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }
}
