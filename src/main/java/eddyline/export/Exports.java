package eddyline.export;

import eddyline.result.Profile;
import eddyline.result.Snapshot;
import eddyline.result.SummaryJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The files that can be made of a run. The page and the command line offer the same. */
public record Exports(RunOutcome run) {
    public static final String NO_FONTS = "No pictures were drawn, as Java finds no fonts on this machine."
            + " Install some, as with 'apt install fontconfig fonts-dejavu-core'.";

    private static final Pattern NOT_PLAIN = Pattern.compile("\\P{ASCII}");

    public static boolean canDraw() {
        return Figure.hasFonts();
    }

    /** The case, and the result as it stands, without pictures or earlier instants. */
    public List<Export> numbers() {
        List<Export> files = new ArrayList<>(List.of(caseAsRun(), summary(), vtu(), fields(), residuals()));
        if (!run.probes().names().isEmpty()) {
            files.add(probes());
        }
        if (!Profile.allOf(run.spec()).isEmpty()) {
            files.add(profiles());
        }
        return files;
    }

    /** Every file that applies to this run, except the report. */
    public List<Export> data() {
        List<Export> files = new ArrayList<>(numbers());
        if (run.instants().size() > 1) {
            files.addAll(series());
        }
        if (canDraw()) {
            run.snapshot().fieldNames().forEach(field -> files.add(picture(field)));
        }
        if (canDraw() && run.instants().size() > 1) {
            files.add(animation(run.spec().fieldsByInterest().getFirst()));
        }
        return files;
    }

    Export caseAsRun() {
        return Export.text("case.yaml", out -> out.write(run.caseAsRun().portable()));
    }

    public Export summary() {
        return Export.text(
                "summary.json",
                out -> out.write(SummaryJson.of(run.summary(), run.spec().measures()) + "\n"));
    }

    public Export report() {
        return Export.text("report.html", out -> out.write(LabReport.of(run)));
    }

    public Export vtu() {
        return Export.text("fields.vtu", out -> Vtu.write(run.snapshot(), out));
    }

    public Export fields() {
        return Export.text("fields.csv", out -> CsvTables.writeFields(run.snapshot(), out));
    }

    public Export profiles() {
        return Export.text("profiles.csv", out -> CsvTables.writeProfiles(run.spec(), run.snapshot(), out));
    }

    public Export probes() {
        return Export.text("probes.csv", run.probes()::writeCsv);
    }

    public Export residuals() {
        return Export.text("residuals.csv", run.residuals()::writeCsv);
    }

    /** Each instant as a file, and ParaView's list of them. */
    public List<Export> series() {
        List<Export> files = new ArrayList<>();
        StringBuilder list = new StringBuilder();
        for (Snapshot instant : run.instants()) {
            String name = String.format(Locale.ROOT, "series/fields-%04d.vtu", files.size());
            files.add(Export.text(name, out -> Vtu.write(instant, out)));
            list.append("<DataSet timestep=\"%s\" part=\"0\" file=\"%s\"/>\n".formatted(instant.time(), name));
        }
        files.add(Export.text("fields.pvd", out -> out.write("""
                <?xml version="1.0" encoding="UTF-8"?>
                <VTKFile type="Collection" version="1.0">
                <Collection>
                %s</Collection>
                </VTKFile>
                """.formatted(list))));
        return files;
    }

    public Export picture(String field) {
        return new Export(stemOf(field) + ".png", out -> {
            FieldPicture picture = new FieldPicture(run.spec(), field, List.of(run.snapshot()));
            out.write(picture.draw(run.snapshot(), Figure.Format.FILE, run.title())
                    .png());
        });
    }

    public Export animation(String field) {
        return new Export(stemOf(field) + ".gif", out -> Animation.write(run, field, out));
    }

    /** A safe file name for a field: C and c would be one file on Windows and macOS, and not every system allows θ. */
    private String stemOf(String field) {
        List<String> stems = new ArrayList<>();
        String stem = "";
        for (String name : run.snapshot().fieldNames()) {
            stem = NOT_PLAIN
                    .matcher(name)
                    .replaceAll(letter -> spelledOut(letter.group().codePointAt(0)));
            while (stems.contains(stem.toLowerCase(Locale.ROOT))) {
                stem += "_";
            }
            stems.add(stem.toLowerCase(Locale.ROOT));
            if (name.equals(field)) {
                break;
            }
        }
        return stem;
    }

    /** By the end of its name in Unicode: θ is theta, and é is e. */
    private static String spelledOut(int letter) {
        return Character.getName(letter)
                .replaceAll(" WITH .*", "")
                .replaceAll(".* ", "")
                .toLowerCase(Locale.ROOT);
    }
}
