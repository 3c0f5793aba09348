package eddyline.lab;

import eddyline.model.Case;
import eddyline.model.MeshSpec;
import java.time.Duration;
import java.util.List;

/**
 * What the lab lets its users take.
 *
 * @param cells in one mesh
 * @param replayBytes for the stored instants of one run
 * @param totalBytes for all runs together
 * @param abandonedAfter how long a session that nobody watches keeps its run
 */
public record Quota(int cells, long replayBytes, long totalBytes, Duration abandonedAfter) {
    /** A generous guess at what a simulation and its snapshots hold. */
    private static final long BYTES_PER_CELL = 1500;

    /** The quota that suits this JVM's heap. */
    public static Quota standard() {
        long heap = Runtime.getRuntime().maxMemory();
        return new Quota(300_000, Math.min(96L << 20, heap / 32), heap / 2, Duration.ofMinutes(15));
    }

    /** What a run of this case may come to hold while it is under way. */
    long bytesFor(Case wanted) {
        long count =
                cellsOf(wanted.mesh().x()) * Math.max(1, cellsOf(wanted.mesh().y()));
        if (wanted.mesh().fitting() instanceof MeshSpec.Triangles triangles
                && wanted.domain().y() != null) {
            // Twice the count of even triangles allows for the finer ones round shapes.
            double area = wanted.domain().x().length() * wanted.domain().y().length();
            count = (long) Math.min(cells, 2 * area / (Math.sqrt(3) / 4 * triangles.size() * triangles.size()));
        }
        return count * BYTES_PER_CELL + (wanted.time() == null ? 0 : replayBytes);
    }

    private static long cellsOf(List<MeshSpec.Zone> zones) {
        return zones.stream().mapToLong(MeshSpec.Zone::cells).sum();
    }
}
