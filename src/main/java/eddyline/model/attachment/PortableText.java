package eddyline.model.attachment;

import eddyline.model.Limits;
import eddyline.model.yaml.YamlTree;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A case's text and its mesh as one text. The mesh follows as YAML comments, so the whole is valid whenever the case
 * is, and even a text that is not YAML comes back as it was:
 *
 * <pre>
 * mesh: {file: part.msh}
 *
 * # Attached mesh (gzip, base64): part.msh
 * #|H4sIAAAAAAAA...
 * </pre>
 */
public record PortableText(String text, @Nullable PackedMesh mesh) {
    public static final String HEADING = "\n# Attached mesh (gzip, base64): ";

    private static final String ROW = "\n#|";
    private static final int ROW_LENGTH = 116;

    public static PortableText split(String whole) {
        int heading = whole.indexOf(HEADING);
        if (heading < 0 || whole.length() > Limits.PORTABLE_BYTES) {
            return new PortableText(whole, null);
        }
        int nameEnd = YamlTree.lineEnd(whole, heading + 1);
        int end = nameEnd;
        while (whole.startsWith(ROW, end)) {
            end = YamlTree.lineEnd(whole, end + 1);
        }
        String name = whole.substring(heading + HEADING.length(), nameEnd).strip();
        PackedMesh mesh = new PackedMesh(name, decode(whole.substring(nameEnd, end)));
        // A carriage return before the heading is half of a line end that an editor has converted.
        boolean isConverted = heading > 0 && whole.charAt(heading - 1) == '\r' && whole.charAt(nameEnd - 1) == '\r';
        String before = whole.substring(0, isConverted ? heading - 1 : heading);
        String after = whole.substring(end);
        return new PortableText(after.isBlank() ? before : before + after, mesh);
    }

    private static byte[] decode(String rows) {
        try {
            return Base64.getMimeDecoder().decode(rows);
        } catch (IllegalArgumentException cutShort) {
            return new byte[0];
        }
    }

    public String join() {
        if (mesh == null) {
            return text;
        }
        Base64.Encoder rows = Base64.getMimeEncoder(ROW_LENGTH, ROW.getBytes(StandardCharsets.US_ASCII));
        return text + HEADING + mesh.name() + ROW + rows.encodeToString(mesh.gzip()) + "\n";
    }
}
