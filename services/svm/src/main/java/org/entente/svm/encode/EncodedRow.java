package org.entente.svm.encode;

import java.util.Arrays;
import org.apiguardian.api.API;

/** One row's features as (position, value) entries, the rest being 0. It is reused from row to row. */
@API(status = API.Status.INTERNAL)
public final class EncodedRow {
    /** Values and weights stay within this, so that no score is infinite or NaN. */
    private static final double LARGEST = 1e100;

    private int[] indexes = new int[16];
    private double[] values = new double[16];
    private int entries;

    EncodedRow() {}

    /** Whether these numbers can multiply a row's with no overflow. */
    public static boolean inRange(double... numbers) {
        return Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= LARGEST);
    }

    public int entries() {
        return entries;
    }

    public int index(int entry) {
        return indexes[entry];
    }

    public double value(int entry) {
        return values[entry];
    }

    /** Summed in the entries' order, so that every machine gives the same bits. */
    public double dot(double[] weights) {
        double sum = 0;
        for (int entry = 0; entry < entries; entry++) {
            sum += values[entry] * weights[indexes[entry]];
        }
        return sum;
    }

    double squaredNorm() {
        double sum = 0;
        for (int entry = 0; entry < entries; entry++) {
            sum += values[entry] * values[entry];
        }
        return sum;
    }

    void clear() {
        entries = 0;
    }

    void add(int index, double value) {
        if (value == 0) {
            return;
        }
        if (entries == indexes.length) {
            indexes = Arrays.copyOf(indexes, 2 * entries);
            values = Arrays.copyOf(values, 2 * entries);
        }
        indexes[entries] = index;
        values[entries++] = Math.abs(value) <= LARGEST ? value : Math.copySign(LARGEST, value);
    }
}
