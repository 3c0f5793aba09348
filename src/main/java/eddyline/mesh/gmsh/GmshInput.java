package eddyline.mesh.gmsh;

import eddyline.model.CaseException;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads the words and numbers of a Gmsh file, in text or binary, and makes errors that give their position in it. */
final class GmshInput {
    static final String KEY = "mesh.file";
    static final String SAVE_AGAIN = "Save the mesh again from Gmsh, as in 'gmsh -2 part.geo -o part.msh'.";
    private static final int LONGEST_WORD = 256;
    private static final int LONGEST_QUOTE = 24;

    private final byte[] bytes;
    private final ByteBuffer buffer;
    private int position;
    private int itemStart;
    private boolean isBinaryFile;
    /** A binary file has text too, between its blocks of numbers. */
    private boolean isInBlock;

    GmshInput(byte[] file) {
        boolean isUtf16 = startsWith(file, 0xFF, 0xFE) || startsWith(file, 0xFE, 0xFF);
        bytes = isUtf16 ? new String(file, StandardCharsets.UTF_16).getBytes(StandardCharsets.UTF_8) : file;
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        position = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int k = 0; k < mark.length; k++) {
            if (k >= bytes.length || bytes[k] != (byte) mark[k]) {
                return false;
            }
        }
        return true;
    }

    /** A binary file's header ends with the number 1, to show its byte order. */
    void readByteOrder() {
        isBinaryFile = true;
        beginBlock();
        int one = integer();
        if (Integer.reverseBytes(one) == 1) {
            buffer.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw refusal("The binary header is damaged, perhaps by a transfer as text.", SAVE_AGAIN);
        }
    }

    boolean isBinary() {
        return isBinaryFile;
    }

    /** In a binary file, numbers are binary from the next line until the next word. */
    void beginBlock() {
        if (isBinaryFile) {
            restOfLine();
            position++;
            isInBlock = true;
        }
    }

    boolean hasMore() {
        while (position < bytes.length && isSpace(bytes[position])) {
            position++;
        }
        return position < bytes.length;
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || b == '\n' || b == '\r' || b == '\t';
    }

    String word() {
        isInBlock = false;
        if (!hasMore()) {
            throw truncated();
        }
        itemStart = position;
        while (position < bytes.length && !isSpace(bytes[position]) && position - itemStart < LONGEST_WORD) {
            position++;
        }
        return new String(bytes, itemStart, position - itemStart, StandardCharsets.UTF_8);
    }

    void expect(String expected) {
        String found = word();
        if (!found.equals(expected)) {
            throw unexpected(expected, found);
        }
    }

    String restOfLine() {
        int start = position;
        while (position < bytes.length && bytes[position] != '\n' && bytes[position] != '\r') {
            position++;
        }
        int length = Math.min(position - start, LONGEST_WORD);
        String line = new String(bytes, start, length, StandardCharsets.UTF_8);
        // Gmsh copies a name's bytes from the .geo file, which an editor on Windows may not have saved as UTF-8.
        return (line.contains("\uFFFD") ? new String(bytes, start, length, Charset.forName("windows-1252")) : line)
                .strip();
    }

    /** Passes over a word if it comes next, and says whether it did. */
    boolean skipIfNext(String optional) {
        int before = position;
        boolean isNext = word().equals(optional);
        position = isNext ? position : before;
        return isNext;
    }

    /** Moves to the next place where a text is found. */
    void skipTo(String text) {
        byte[] wanted = text.getBytes(StandardCharsets.UTF_8);
        for (; position + wanted.length <= bytes.length; position++) {
            if (Arrays.equals(bytes, position, position + wanted.length, wanted, 0, wanted.length)) {
                return;
            }
        }
        throw truncated();
    }

    int integer() {
        return isInBlock ? buffer.getInt(take(Integer.BYTES)) : wholeNumber();
    }

    /** A count or tag of format 2.2, which takes four bytes in binary. */
    int count() {
        return inRange(integer());
    }

    /** A count or tag of format 4.1, which takes eight. */
    int size() {
        return inRange(isInBlock ? buffer.getLong(take(Long.BYTES)) : wholeNumber());
    }

    double real() {
        if (isInBlock) {
            return buffer.getDouble(take(Double.BYTES));
        }
        String word = word();
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException notANumber) {
            throw unexpected("a number", word);
        }
    }

    private int wholeNumber() {
        String word = word();
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException notANumber) {
            throw unexpected("a whole number below 2³¹", word);
        }
    }

    private int inRange(long value) {
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw unexpected("a count or tag", Long.toString(value));
        }
        return (int) value;
    }

    private int take(int length) {
        if (position + length > bytes.length) {
            throw truncated();
        }
        itemStart = position;
        position += length;
        return itemStart;
    }

    /** Where the last word or number began. */
    int offset() {
        return itemStart;
    }

    CaseException unexpected(String expected, String found) {
        if (!hasMore() && !found.startsWith("$EndE")) {
            return truncated();
        }
        return refusal(
                found.startsWith("$End")
                        ? "The section ends before it has all that its counts promise."
                        : "Expected " + expected + ", but found " + quote(found) + ".",
                SAVE_AGAIN);
    }

    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }

    private CaseException truncated() {
        return new CaseException(problem(
                bytes.length - 1,
                "The file is truncated: it ends in the middle of a section.",
                "Copy or save the whole of it again."));
    }

    CaseException refusal(String cause, String remedy) {
        return new CaseException(problem(itemStart, cause, remedy));
    }

    CaseException refusal(ProblemCode code, String cause, String remedy) {
        return new CaseException(problem(code, itemStart, cause, remedy));
    }

    Problem problem(int offset, String cause, String remedy) {
        return problem(ProblemCode.INVALID_MESH_FILE, offset, cause, remedy);
    }

    private Problem problem(ProblemCode code, int offset, String cause, String remedy) {
        int line = 1;
        for (int k = 0; k < offset; k++) {
            line += bytes[k] == '\n' || (bytes[k] == '\r' && bytes[k + 1] != '\n') ? 1 : 0;
        }
        return Problem.error(
                code, KEY, (isBinaryFile ? "Byte " + offset : "Line " + line) + " of the mesh file: " + cause, remedy);
    }
}
