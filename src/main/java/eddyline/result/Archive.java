package eddyline.result;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The named parts of a checkpoint or a stored snapshot. One method of a class both saves and restores it, by passing each part of its state
 * through {@code saveOrLoad}, so the two cannot drift apart. A missing part is an error, unless it is asked for through {@link #optional}.
 *
 * <p>The bytes are "EDDY", the format's number, the count of parts, each part's name, length and content, and a CRC-32
 * of all that. Numbers are big-endian doubles.
 */
public final class Archive {
    private static final int MAGIC = 0x45444459;

    /** Format 1 has the same layout, but its checkpoints number the arrays of the solution instead of naming them. */
    private static final int FORMAT = 2;

    private final Map<String, byte[]> parts;
    private final String prefix;
    private final boolean isLoading;
    private final boolean isOptional;

    private Archive(Map<String, byte[]> parts, String prefix, boolean isLoading, boolean isOptional) {
        this.parts = parts;
        this.prefix = prefix;
        this.isLoading = isLoading;
        this.isOptional = isOptional;
    }

    public static Archive forSaving() {
        return new Archive(new LinkedHashMap<>(), "", false, false);
    }

    /** Throws an {@link IllegalArgumentException} if the bytes are damaged, or from a later version. */
    public static Archive forLoading(byte[] bytes) {
        if (bytes.length < 16 || ByteBuffer.wrap(bytes).getInt(bytes.length - 4) != checksum(bytes, bytes.length - 4)) {
            throw new IllegalArgumentException("The checkpoint is damaged.");
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            if (in.readInt() != MAGIC || in.readInt() > FORMAT) {
                throw new IllegalArgumentException(
                        "The checkpoint is not from this version of Eddyline or an earlier one.");
            }
            Map<String, byte[]> parts = new LinkedHashMap<>();
            for (int count = in.readInt(); count > 0; count--) {
                String name = new String(in.readNBytes(in.readUnsignedShort()), StandardCharsets.UTF_8);
                byte[] content = new byte[Math.clamp(in.readInt(), 0, bytes.length)];
                in.readFully(content);
                parts.put(name, content);
            }
            return new Archive(parts, "", true, false);
        } catch (IOException truncated) {
            throw new IllegalArgumentException("The checkpoint is damaged.", truncated);
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    public byte[] toBytes() {
        int length = 4 * Integer.BYTES;
        for (Map.Entry<String, byte[]> part : parts.entrySet()) {
            length += Short.BYTES + utf8(part.getKey()).length + Integer.BYTES + part.getValue().length;
        }
        ByteBuffer out =
                ByteBuffer.allocate(length).putInt(MAGIC).putInt(FORMAT).putInt(parts.size());
        parts.forEach((name, content) -> out.putShort((short) utf8(name).length)
                .put(utf8(name))
                .putInt(content.length)
                .put(content));
        return out.putInt(checksum(out.array(), length - Integer.BYTES)).array();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** What has been saved so far, for loading. */
    public Archive reopened() {
        return new Archive(parts, prefix, true, isOptional);
    }

    public boolean isLoading() {
        return isLoading;
    }

    public boolean has(String name) {
        return parts.containsKey(prefix + name);
    }

    /** A view whose names are its own. */
    public Archive within(String name) {
        return new Archive(parts, prefix + name + "/", isLoading, isOptional);
    }

    /** A view in which a missing part keeps the value that is passed, for parts that an earlier version did not write. */
    public Archive optional() {
        return new Archive(parts, prefix, isLoading, true);
    }

    /** Saves the array, or overwrites it. */
    public void saveOrLoad(String name, double[] values) {
        double[] kept = saveOrLoadResized(name, values, values.length);
        if (kept.length != values.length) {
            throw new IllegalArgumentException("The checkpoint is from another mesh: " + prefix + name + " differs.");
        }
        System.arraycopy(kept, 0, values, 0, kept.length);
    }

    /** Saves the start of the array and returns the array, or returns what was saved. */
    public double[] saveOrLoadResized(String name, double[] values, int length) {
        if (!isLoading) {
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * length);
            bytes.asDoubleBuffer().put(values, 0, length);
            parts.put(prefix + name, bytes.array());
            return values;
        }
        byte[] saved = saved(name);
        if (saved == null) {
            return values;
        }
        double[] loaded = new double[saved.length / Double.BYTES];
        ByteBuffer.wrap(saved).asDoubleBuffer().get(loaded);
        return loaded;
    }

    /** Saves an array that {@link #get} will ask for. */
    void put(String name, double[] values) {
        saveOrLoadResized(name, values, values.length);
    }

    private byte @Nullable [] saved(String name) {
        if (!has(name) && !isOptional) {
            throw new IllegalArgumentException(
                    "The stored result is not of this case: it lacks " + prefix + name + ".");
        }
        return parts.get(prefix + name);
    }

    double[] get(String name) {
        return saveOrLoadResized(name, new double[0], 0);
    }

    /** Saves and returns the number, or returns the one saved. */
    public double saveOrLoad(String name, double value) {
        return saveOrLoadResized(name, new double[] {value}, 1)[0];
    }

    public long saveOrLoad(String name, long count) {
        return (long) saveOrLoad(name, (double) count);
    }

    public int saveOrLoad(String name, int count) {
        return (int) saveOrLoad(name, (double) count);
    }

    public boolean saveOrLoad(String name, boolean flag) {
        return saveOrLoad(name, flag ? 1 : 0) == 1;
    }

    public String saveOrLoad(String name, String text) {
        return new String(saveOrLoadBytes(name, utf8(text)), StandardCharsets.UTF_8);
    }

    public byte[] saveOrLoadBytes(String name, byte[] bytes) {
        if (!isLoading) {
            parts.put(prefix + name, bytes);
        }
        return Objects.requireNonNullElse(saved(name), bytes);
    }

    /** For names, which hold no line break. */
    public List<String> saveOrLoad(String name, List<String> names) {
        return saveOrLoad(name, String.join("\n", names)).lines().toList();
    }
}
