package org.entente.federation.internal.schema;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.entente.federation.rows.GroupSplit;

/**
 * How a column's values are spread over a site's rows, which tells a list of people from a set of categories. It keeps
 * hashes, and of a column with many values only a sample, chosen by the hash so that a value keeps all its rows.
 */
final class ValueSpread implements Serializable {
    private static final int MOST_VALUES = 2048;

    private final Map<Long, Long> rowsByHash = new HashMap<>();
    /** The sample holds the values whose hashes start with so many zero bits. */
    private int sampleBits;

    private long rows;
    private long runs;
    private long first;
    private long last;

    void add(String value) {
        long hash = GroupSplit.hash(value);
        runs += rows == 0 || hash != last ? 1 : 0;
        first = rows++ == 0 ? hash : first;
        last = hash;
        if (sampled(hash)) {
            rowsByHash.merge(hash, 1L, Long::sum);
            thin();
        }
    }

    /** Adds the rows that follow these. */
    void addAll(ValueSpread later) {
        if (later.rows == 0) {
            return;
        }
        runs += later.runs - (rows > 0 && last == later.first ? 1 : 0);
        first = rows == 0 ? later.first : first;
        last = later.last;
        rows += later.rows;
        sampleBits = Math.max(sampleBits, later.sampleBits);
        later.rowsByHash.forEach((hash, count) -> rowsByHash.merge(hash, count, Long::sum));
        rowsByHash.keySet().removeIf(hash -> !sampled(hash));
        thin();
    }

    /** The rows that have a value. */
    long rows() {
        return rows;
    }

    /** The number of different values: exact up to 2,048, and an estimate beyond. */
    long values() {
        return (long) rowsByHash.size() << sampleBits;
    }

    double rowsPerValue() {
        return counts().getAverage();
    }

    long mostRowsOfAValue() {
        return rows == 0 ? 0 : counts().getMax();
    }

    /** How many rows share the value of a row picked at random, itself among them. */
    double rowsSharingAValue() {
        double squares = rowsByHash.values().stream()
                .sorted()
                .mapToDouble(count -> (double) count * count)
                .sum();
        return rows == 0 ? 1 : squares / (double) counts().getSum();
    }

    /** Whether every value has the same number of rows. */
    boolean equalCounts() {
        return counts().getMin() == counts().getMax();
    }

    /** Whether no value stands out, as the commonest country or diagnosis does. */
    boolean even() {
        return mostRowsOfAValue() <= 3 * rowsPerValue();
    }

    /** Whether a value's rows mostly follow each other. */
    boolean inRuns() {
        return 2 * runs <= 3 * values() && 2 * runs <= rows;
    }

    private LongSummaryStatistics counts() {
        return rowsByHash.values().stream().mapToLong(count -> count).summaryStatistics();
    }

    private boolean sampled(long hash) {
        return Long.numberOfLeadingZeros(hash) >= sampleBits;
    }

    private void thin() {
        while (rowsByHash.size() > MOST_VALUES) {
            sampleBits++;
            rowsByHash.keySet().removeIf(hash -> !sampled(hash));
        }
    }
}
