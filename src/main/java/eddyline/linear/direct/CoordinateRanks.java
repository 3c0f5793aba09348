package eddyline.linear.direct;

import java.util.Arrays;

/** Numbers the distinct values of a coordinate in ascending order, which undoes the stretching of a grid. */
final class CoordinateRanks {
    private static final int HASH_BITS = 14;

    /** Values that differ by less than this fraction of their range lie on one grid line. */
    private static final double SAME_COORDINATE = 1e-10;

    private CoordinateRanks() {}

    static int[] of(double[] coordinate, int size) {
        // A grid repeats a few values many times, so a small hash table finds most without sorting or searching.
        int[] lastWithHash = new int[1 << HASH_BITS];
        double[] values = new double[Math.min(size, 1024)];
        int[] rank = new int[size];
        int count = 0;
        for (int row = 0; row < size; row++) {
            int hash = (int)
                    ((Double.doubleToRawLongBits(coordinate[row]) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - HASH_BITS));
            if (count == 0 || values[lastWithHash[hash]] != coordinate[row]) {
                values = count < values.length ? values : Arrays.copyOf(values, Math.min(size, 2 * count));
                lastWithHash[hash] = count;
                values[count++] = coordinate[row];
            }
            rank[row] = lastWithHash[hash];
        }
        int[] rankOfValue = bySorting(values, count);
        Arrays.setAll(rank, row -> rankOfValue[rank[row]]);
        return rank;
    }

    private static int[] bySorting(double[] values, int size) {
        double[] distinct = Arrays.copyOf(values, size);
        Arrays.sort(distinct);
        double resolution = size == 0 ? 0 : SAME_COORDINATE * (distinct[size - 1] - distinct[0]);
        int count = 0;
        for (int k = 0; k < size; k++) {
            if (k == 0 || distinct[k] - distinct[count - 1] > resolution) {
                distinct[count++] = distinct[k];
            }
        }
        int[] rank = new int[size];
        for (int k = 0; k < size; k++) {
            int found = Arrays.binarySearch(distinct, 0, count, values[k]);
            rank[k] = found >= 0 ? found : -found - 2;
        }
        return rank;
    }
}
