package org.entente.federation.internal.schema;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;

/** A column of numbers in one site's training rows, each counted by its share. It stays at the site. */
final class ColumnProfile implements Serializable {
    private final double mean;
    private double rows;
    private double cells;
    private double squares;
    private double distances;
    private double lowest = Double.POSITIVE_INFINITY;
    private double atLowest;
    private double lowestPositive = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;

    private ColumnProfile(double mean) {
        this.mean = mean;
    }

    /** The pass that finds the profiles, given the site's own means. */
    record Profiling(Sampling sampling, int[] columns, double[] means)
            implements Pass<TableBlock, List<ColumnProfile>> {
        @Override
        public List<ColumnProfile> over(TableBlock block) {
            ColumnProfile[] profiles = IntStream.range(0, columns.length)
                    .mapToObj(at -> new ColumnProfile(means[at]))
                    .toArray(ColumnProfile[]::new);
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                double share = rows.share();
                for (int at = 0; at < columns.length; at++) {
                    profiles[at].add(rows.cells().number(columns[at]), share);
                }
            }
            return List.of(profiles);
        }

        @Override
        public List<ColumnProfile> merge(List<ColumnProfile> earlier, List<ColumnProfile> later) {
            for (int at = 0; at < columns.length; at++) {
                earlier.get(at).addAll(later.get(at));
            }
            return earlier;
        }
    }

    double rows() {
        return rows;
    }

    double cells() {
        return cells;
    }

    double mean() {
        return mean;
    }

    double variance() {
        return squares / cells;
    }

    /** The sum of the cells' squared distances from that value. */
    double squaresAround(double centre) {
        return squares + cells * (mean - centre) * (mean - centre);
    }

    /** The mean distance from the mean, which a long tail moves less than it does the deviation. */
    double meanDistance() {
        return distances / cells;
    }

    double lowest() {
        return lowest;
    }

    /** The share of the cells that hold the lowest value. */
    double shareAtLowest() {
        return atLowest / cells;
    }

    double lowestPositive() {
        return lowestPositive;
    }

    double highest() {
        return highest;
    }

    private void add(double value, double share) {
        rows += share;
        if (Double.isNaN(value)) {
            return;
        }
        cells += share;
        squares += share * (value - mean) * (value - mean);
        distances += share * Math.abs(value - mean);
        addLow(value, share);
        lowestPositive = value > 0 && value < lowestPositive ? value : lowestPositive;
        highest = value > highest ? value : highest;
    }

    private void addAll(ColumnProfile other) {
        rows += other.rows;
        cells += other.cells;
        squares += other.squares;
        distances += other.distances;
        addLow(other.lowest, other.atLowest);
        lowestPositive = Math.min(lowestPositive, other.lowestPositive);
        highest = Math.max(highest, other.highest);
    }

    private void addLow(double value, double count) {
        if (value <= lowest) {
            atLowest = value < lowest ? count : atLowest + count;
            lowest = value;
        }
    }
}
