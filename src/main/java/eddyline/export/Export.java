package eddyline.export;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A file to download or save, whose content is computed only when it is written.
 *
 * @param name a relative path that every system accepts
 */
public record Export(String name, Content content) {
    /** Leaves the stream open. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Leaves the writer open. */
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    public static Export text(String name, Text text) {
        return new Export(name, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            text.writeTo(writer);
            writer.flush();
        });
    }

    public static Export zip(String name, List<Export> files) {
        return new Export(name, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.setLevel(Deflater.BEST_SPEED);
            for (Export file : files) {
                zip.putNextEntry(new ZipEntry(file.name));
                file.content.writeTo(zip);
            }
            zip.finish();
        });
    }
}
