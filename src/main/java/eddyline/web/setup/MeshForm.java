package eddyline.web.setup;

import eddyline.mesh.Axis;
import eddyline.mesh.Grid;
import eddyline.model.Case;
import eddyline.model.CaseDocument;
import eddyline.model.Direction;
import eddyline.model.Keywords;
import eddyline.model.MeshSpec;
import eddyline.web.editing.Edit;
import eddyline.web.form.Form;
import eddyline.web.form.Picker.Option;
import eddyline.web.widget.NumberText;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The zones of the grid along one direction. In the file they may be a bare count, one group, or a list of either. */
final class MeshForm {
    private final Form form;
    private final Direction direction;
    private final String name;
    private final String key;
    private final List<MeshSpec.Zone> zones;

    private MeshForm(Form form, Direction direction) {
        this.form = form;
        this.direction = direction;
        name = Keywords.key(direction);
        key = "mesh." + name;
        zones = direction.select(form.drawn().mesh().x(), form.drawn().mesh().y());
    }

    static String summary(Case drawn) {
        Grid grid = Grid.of(drawn.domain(), drawn.mesh());
        String shape = grid.isOneDimensional()
                ? ""
                : grid.x().cells() + " × " + grid.y().cells() + " = ";
        return shape + NumberText.count(grid.cells(), "cell");
    }

    static void describe(Form form) {
        new MeshForm(form, Direction.X).describe();
        if (!form.drawn().domain().isOneDimensional()) {
            new MeshForm(form, Direction.Y).describe();
        }
    }

    private void describe() {
        Axis axis = Grid.of(form.drawn().domain(), form.drawn().mesh()).along(direction);
        form.heading("Along " + name)
                .with(
                        "Split the last zone along " + name,
                        "add",
                        () -> form.tab().editIfValid(splitLast(axis)));
        int listed = form.document().sizeAt(key);
        for (int i = 0; i < Math.max(1, listed); i++) {
            zone(listed == 0 ? key : key + "." + i, i, listed);
        }
        DoubleSummaryStatistics widths =
                IntStream.range(0, axis.cells()).mapToDouble(axis::width).summaryStatistics();
        String least = NumberText.shown(widths.getMin(), 3);
        String most = NumberText.shown(widths.getMax(), 3);
        form.note("Δ" + name + " = " + least + (least.equals(most) ? "" : " to " + most) + " m");
    }

    private void zone(String zone, int index, int count) {
        MeshSpec.Zone known = zones.get(Math.min(index, zones.size() - 1));
        boolean isGroup = !form.document().keysAt(zone).isEmpty();
        if (count > 1) {
            form.heading("Zone " + (index + 1) + " along " + name)
                    .with("Remove this zone", "remove", () -> form.tab().edit(removal(index, count)));
        }
        form.entry("Cells along " + name, isGroup ? zone + ".cells" : zone)
                .fallback(Integer.toString(known.cells()))
                .half(true);
        List<Option> clusters = List.of(
                new Option("none", "None", "Cells of equal size."),
                new Option("start", direction.select("Left", "Bottom"), "Finer towards the zone’s start."),
                new Option("end", direction.select("Right", "Top"), "Finer towards the zone’s end."),
                new Option("both", "Both ends", "Finer towards both ends, as walls need."));
        String cluster = form.keyword(zone + ".cluster", known.cluster());
        form.choice(
                        "Cluster along " + name,
                        clusters,
                        cluster,
                        picked -> asGroup(zone, known)
                                .then(
                                        picked.equals("none")
                                                ? Edit.remove(zone + ".cluster", zone + ".strength")
                                                : Edit.set(zone + ".cluster", picked)))
                .half(false);
        if (index < count - 1) {
            form.after(
                    asGroup(zone, known),
                    () -> form.entry("Ends at " + name, zone + ".to").unit("m").half(true));
        }
        if (!cluster.equals("none")) {
            form.entry("Strength", zone + ".strength").fallback("2").half(false);
        }
    }

    private static Edit asGroup(String zone, MeshSpec.Zone known) {
        return document -> document.keysAt(zone).isEmpty()
                ? document.set(zone, "{cells: " + document.yamlAt(zone).orElse(Integer.toString(known.cells())) + "}")
                : document;
    }

    private Edit splitLast(Axis axis) {
        MeshSpec.Zone last = zones.getLast();
        double start = zones.size() > 1 ? zones.get(zones.size() - 2).to() : axis.start();
        int half = Math.max(1, last.cells() / 2);
        String zone = key + "." + (zones.size() - 1);
        Edit asList = document -> document.sizeAt(key) > 0
                ? document
                : document.set(key, "[" + document.yamlAt(key).orElse(Integer.toString(last.cells())) + "]");
        return asList.then(asGroup(zone, last))
                .then(Edit.set(zone + ".cells", Integer.toString(half)))
                .then(Edit.set(zone + ".to", NumberText.typed((start + last.to()) / 2)))
                .then(Edit.append(key, "{cells: " + Math.max(1, last.cells() - half) + "}"));
    }

    /** Whichever zone is then last runs to the end of the domain. */
    private Edit removal(int index, int count) {
        return (CaseDocument document) -> document.remove(key + "." + index).remove(key + "." + (count - 2) + ".to");
    }
}
