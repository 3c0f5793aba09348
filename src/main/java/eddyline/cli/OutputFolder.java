package eddyline.cli;

import eddyline.result.Snapshot;
import eddyline.result.Summary;
import eddyline.result.SummaryJson;
import eddyline.result.export.Csv;
import eddyline.result.export.FieldPicture;
import eddyline.result.export.ResidualLog;
import eddyline.result.export.Vtu;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** The files that {@code run --out} writes. */
record OutputFolder(Path folder, CaseFile source, PrintWriter err) {

    /** Called before the run, so that no result is computed with nowhere to go. */
    static OutputFolder create(Path folder, CaseFile source, PrintWriter err) {
        try {
            if (!Files.isWritable(Files.createDirectories(folder))) {
                throw new AccessDeniedException(folder.toString());
            }
        } catch (IOException failure) {
            throw Refusal.of(folder, "Cannot use this folder for --out", failure);
        }
        return new OutputFolder(folder, source, err);
    }

    void write(String title, Summary summary, Snapshot snapshot, ResidualLog residuals) {
        try {
            Files.writeString(
                    caseTarget(),
                    source.document().withDefaults(summary.methods()).portable());
            Files.writeString(
                    folder.resolve("summary.json"),
                    SummaryJson.of(summary, source.document().toCase().measures()) + "\n");
            try (Writer vtu = Files.newBufferedWriter(folder.resolve("fields.vtu"));
                    Writer fields = Files.newBufferedWriter(folder.resolve("fields.csv"));
                    Writer history = Files.newBufferedWriter(folder.resolve("residuals.csv"))) {
                Vtu.write(snapshot, vtu);
                Csv.writeFields(snapshot, fields);
                residuals.writeCsv(history);
            }
            writePictures(title, snapshot);
        } catch (IOException failure) {
            throw Refusal.of(folder, "Cannot write the results", failure);
        }
    }

    private Path caseTarget() throws IOException {
        Path target = folder.resolve("case.yaml");
        if (!Files.exists(target) || !Files.isSameFile(target, source.path())) {
            return target;
        }
        err.println(target + " is the case being run, so it is left alone; the filled-in copy is case-as-run.yaml.");
        return folder.resolve("case-as-run.yaml");
    }

    private void writePictures(String title, Snapshot snapshot) throws IOException {
        // C and c are two scalars, but one file on Windows and macOS.
        Set<String> taken = new HashSet<>();
        for (String field : snapshot.fieldNames()) {
            String name = field;
            while (!taken.add(name.toLowerCase(Locale.ROOT))) {
                name += "_";
            }
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            try {
                FieldPicture.write(snapshot, field, title, png);
            } catch (LinkageError | InternalError noFonts) {
                err.println("warning: No pictures were drawn, as Java finds no fonts on this machine."
                        + " Install some, as with 'apt install fontconfig fonts-dejavu-core'.");
                return;
            }
            Files.write(folder.resolve(name + ".png"), png.toByteArray());
        }
    }
}
