package eddyline.model.attachment;

import eddyline.model.CaseException;
import eddyline.model.Limits;
import eddyline.model.MeshFile;
import eddyline.model.Problem;
import eddyline.model.ProblemCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A mesh file, compressed. Every version of a case shares one of these, so the mesh is read once. */
public final class PackedMesh {
    /** Gmsh's files compress to about a third, so a file that expands far more is a decompression bomb. */
    private static final int MOST_EXPANSION = 100;

    private static final String ATTACH_AGAIN = "Copy the whole case again, or give it the mesh file anew.";

    private final String name;
    private final byte[] gzip;
    private final Map<Integer, Problem> refusalByLimit = new HashMap<>();
    private @Nullable MeshFile opened;

    PackedMesh(String name, byte[] gzip) {
        this.name = name;
        this.gzip = gzip;
    }

    public static PackedMesh pack(String name, byte[] file) {
        requireWithinLimit(file.length);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new QuickGzip(packed)) {
            out.write(file);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        if (packed.size() > Limits.PACKED_MESH_BYTES) {
            throw tooLarge();
        }
        return new PackedMesh(name, packed.toByteArray());
    }

    static void requireWithinLimit(long bytes) {
        if (bytes > Limits.MESH_BYTES) {
            throw tooLarge();
        }
    }

    String name() {
        return name;
    }

    byte[] gzip() {
        return gzip;
    }

    /** Throws a {@link CaseException} unless this is a valid mesh of at most so many cells. */
    public synchronized MeshFile open(int maxCells) {
        if (opened != null && opened.cells() <= maxCells) {
            return opened;
        }
        Problem known = refusalByLimit.get(maxCells);
        if (known != null) {
            throw new CaseException(known);
        }
        try {
            opened = ServiceLoader.load(MeshFile.Format.class, MeshFile.class.getClassLoader())
                    .findFirst()
                    .orElseThrow()
                    .read(unpack(), maxCells);
            return opened;
        } catch (CaseException refused) {
            refusalByLimit.put(maxCells, refused.problems().getFirst());
            throw refused;
        }
    }

    /** A gzip stream ends with its content's checksum and length, however it was compressed. */
    boolean isSameFileAs(PackedMesh other) {
        return Arrays.equals(trailer(), other.trailer());
    }

    private byte[] trailer() {
        return Arrays.copyOfRange(gzip, Math.max(0, gzip.length - 8), gzip.length);
    }

    /** The first pass only measures, so that nothing is allocated for a file that is then refused. */
    private byte[] unpack() {
        long most = Math.min(Limits.MESH_BYTES, (long) MOST_EXPANSION * gzip.length);
        try (InputStream trial = new GZIPInputStream(new ByteArrayInputStream(gzip));
                InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzip))) {
            long length = trial.skip(most + 1);
            requireWithinLimit(length);
            if (length > most) {
                throw refusal(
                        "The mesh unpacks to over " + MOST_EXPANSION + " times its size, which no real mesh does.",
                        ATTACH_AGAIN);
            }
            byte[] file = new byte[(int) length];
            in.readNBytes(file, 0, file.length);
            return file;
        } catch (IOException damaged) {
            throw refusal("The mesh at the end of the case is damaged or cut short.", ATTACH_AGAIN);
        }
    }

    private static CaseException tooLarge() {
        return new CaseException(Problem.error(
                ProblemCode.MESH_FILE_TOO_LARGE,
                "mesh.file",
                "The mesh file is larger than the limit of " + (Limits.MESH_BYTES >> 20) + " MB, or "
                        + (Limits.PACKED_MESH_BYTES >> 20) + " MB compressed.",
                "Make the mesh coarser."));
    }

    private static CaseException refusal(String cause, String remedy) {
        return new CaseException(Problem.error(ProblemCode.INVALID_MESH_FILE, "mesh.file", cause, remedy));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PackedMesh mesh && name.equals(mesh.name) && Arrays.equals(gzip, mesh.gzip);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** On text that is mostly digits, the default compression level is several times slower and saves little. */
    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
