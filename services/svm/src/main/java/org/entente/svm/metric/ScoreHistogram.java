package org.entente.svm.metric;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Counts of positive and negative rows by score, from which the ROC curve follows. Only pairs that share a bin are
 * misjudged, each by at most ½, so the AUC is within Σ pᵦnᵦ / 2PN of the rows' own, and splitting the bins with most
 * such pairs shrinks that. Bins divide s / (1 + |s|), which maps every score into [−1, 1].
 */
final class ScoreHistogram implements Serializable {
    private static final double AUC_ERROR = 0.001;
    private static final int FIRST_BINS = 1024;
    private static final int PARTS = 32;
    /** Seven splits deep, and near the rounding of a score. Rows that still share a bin count as ties. */
    private static final double NARROWEST = 0x1p-44;

    private static final double CURVE_STEP = 0.02;

    /** Bin b lies between edges b and b + 1. Every edge is a dyadic fraction, and so exact. */
    private final double[] edges;
    /** Bin b's negatives at 2b, and its positives at 2b + 1. */
    private final double[] counts;

    ScoreHistogram() {
        this(IntStream.rangeClosed(0, FIRST_BINS)
                .mapToDouble(edge -> 2.0 * edge / FIRST_BINS - 1)
                .toArray());
    }

    private ScoreHistogram(double[] edges) {
        this.edges = edges;
        this.counts = new double[2 * (edges.length - 1)];
    }

    /** The live counts. */
    double[] counts() {
        return counts;
    }

    /** Counts a row in {@code into}, which is laid out as this histogram's counts are. */
    void add(double score, boolean positive, double[] into) {
        int found = Arrays.binarySearch(edges, score / (1 + Math.abs(score)) + 0.0);
        int bin = Math.min(found >= 0 ? found : -found - 2, bins() - 1);
        into[2 * bin + (positive ? 1 : 0)]++;
    }

    /** Whether splitting bins could still move the AUC by more than is allowed. */
    boolean coarse() {
        return IntStream.range(0, bins()).mapToLong(this::pairsInDoubt).sum() > 2 * AUC_ERROR * total(0) * total(1);
    }

    /** An empty histogram in which, if this one is coarse, up to {@code most} of the worst bins are split. */
    ScoreHistogram finer(int most) {
        DoubleStream added = IntStream.range(0, bins())
                .filter(bin -> pairsInDoubt(bin) > 0)
                .boxed()
                .sorted(Comparator.comparingLong(this::pairsInDoubt).reversed())
                .limit(coarse() ? most : 0)
                .flatMapToDouble(
                        bin -> IntStream.range(1, PARTS).mapToDouble(part -> edges[bin] + width(bin) * part / PARTS));
        return new ScoreHistogram(
                DoubleStream.concat(Arrays.stream(edges), added).sorted().toArray());
    }

    RocCurve curve(String positive) {
        double negatives = total(0);
        double positives = total(1);
        if (negatives == 0 || positives == 0) {
            return new RocCurve(positive, null, List.of());
        }
        RocCurve.RocPoint last = new RocCurve.RocPoint(0, 0);
        List<RocCurve.RocPoint> points = new ArrayList<>(List.of(last));
        double area = 0;
        double falseAbove = 0;
        double trueAbove = 0;
        for (int bin = bins() - 1; falseAbove < negatives || trueAbove < positives; bin--) {
            area += counts[2 * bin] * (trueAbove + counts[2 * bin + 1] / 2);
            falseAbove += counts[2 * bin];
            trueAbove += counts[2 * bin + 1];
            RocCurve.RocPoint here = new RocCurve.RocPoint(falseAbove / negatives, trueAbove / positives);
            double moved = here.fpr() - last.fpr() + here.tpr() - last.tpr();
            if (moved >= CURVE_STEP || (falseAbove == negatives && trueAbove == positives)) {
                points.add(here);
                last = here;
            }
        }
        return new RocCurve(positive, area / negatives / positives, points);
    }

    private int bins() {
        return edges.length - 1;
    }

    private double width(int bin) {
        return edges[bin + 1] - edges[bin];
    }

    private long pairsInDoubt(int bin) {
        return width(bin) > NARROWEST ? (long) (counts[2 * bin] * counts[2 * bin + 1]) : 0;
    }

    private double total(int side) {
        return IntStream.range(0, bins())
                .mapToDouble(bin -> counts[2 * bin + side])
                .sum();
    }
}
