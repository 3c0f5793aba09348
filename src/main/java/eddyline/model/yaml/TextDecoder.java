package eddyline.model.yaml;

import eddyline.model.Limits;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Turns a file's bytes into text, whichever editor saved them. */
public final class TextDecoder {
    public static final Problem ENCODING_WARNING = Problem.warning(
            ProblemCode.NOT_UTF8,
            "",
            "The file is not UTF-8, so it was read as Windows-1252, which may have garbled its text.",
            "Save it as UTF-8.");

    /** Western text seldom has two non-ASCII letters in a row, whereas other code pages and damaged UTF-8 often do. */
    private static final Pattern GARBLED = Pattern.compile("\\P{ASCII}{2}");

    /** Text, and whether the guess at its encoding looks wrong. */
    public record Decoded(String text, boolean isDoubtful) {}

    private TextDecoder() {}

    /** A byte-order mark stays in the text, as U+FEFF. */
    public static Decoded decode(byte[] bytes) {

        Charset charset = detect(bytes);
        try {
            return new Decoded(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
        } catch (CharacterCodingException notUnicode) {
            boolean hasMark = bytes.length > 1 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
            if (charset.equals(StandardCharsets.UTF_8) && !hasMark) {
                String text = new String(bytes, Charset.forName("windows-1252"));
                return new Decoded(text, GARBLED.matcher(text).find());
            }
            throw new YamlSyntaxError(
                    0,
                    "The file starts as " + charset + " text and then breaks off.",
                    "Save it as plain text in UTF-8.");
        }
    }

    /** Decodes at most {@link Limits#FILE_BYTES} from the start, replacing any malformed bytes. */
    public static String decodeStart(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, Limits.FILE_BYTES), detect(bytes));
    }

    public static YamlSyntaxError tooLarge() {
        return new YamlSyntaxError(
                0,
                "The file is larger than the limit of 1 MB.",
                "Check that it is a case file, and thin out its polygons.");
    }

    /** A case starts with a byte-order mark or an ASCII character, so its first zero bytes tell the encoding. */
    private static Charset detect(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
            return StandardCharsets.UTF_32BE;
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0
                    ? StandardCharsets.UTF_32LE
                    : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }
}
