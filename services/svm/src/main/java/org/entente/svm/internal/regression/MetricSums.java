package org.entente.svm.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.RegressionMetrics;

/**
 * Sums over rows from which {@link RegressionMetrics} follow. They add up over blocks and over sites.
 *
 * @param sums live, in the order of the constants here
 */
public record MetricSums(Family family, double[] sums) {
    private static final int ROWS = 0;
    private static final int SQUARED_ERRORS = 1;
    private static final int LABELS = 2;
    private static final int SQUARED_LABELS = 3;
    private static final int DEVIANCE = 4;
    private static final int CONCORDANT = 5;
    private static final int COMPARABLE = 6;
    /** From here on each bin has its rows, their probabilities and their positives. */
    private static final int BINS = 7;
    /** Finer near 0, where all the probabilities of a rare outcome lie. */
    private static final double[] EDGES = {0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1};

    private static final int FEWEST_IN_A_BIN = 5;

    public MetricSums(Family family) {
        this(family, new double[BINS + (family == Family.LOGISTIC ? 3 * (EDGES.length - 1) : 0)]);
    }

    /** Adds a row of a logistic regression, given the score of each classifier. */
    public void addClass(int truth, double[] scores) {
        sums[ROWS]++;
        if (scores.length == 1) {
            double probability = sigmoid(scores[0]);
            sums[SQUARED_ERRORS] += (probability - truth) * (probability - truth);
            sums[DEVIANCE] -= 2 * Math.log(sigmoid(truth == 1 ? scores[0] : -scores[0]));
            int found = Arrays.binarySearch(EDGES, probability);
            int bin = BINS + 3 * Math.min(EDGES.length - 2, found >= 0 ? found : -found - 2);
            sums[bin]++;
            sums[bin + 1] += probability;
            sums[bin + 2] += truth;
            return;
        }
        double all = Arrays.stream(scores).map(MetricSums::sigmoid).sum();
        for (int type = 0; type < scores.length; type++) {
            double error = sigmoid(scores[type]) / all - (type == truth ? 1 : 0);
            sums[SQUARED_ERRORS] += error * error;
        }
        sums[DEVIANCE] -= 2 * Math.log(sigmoid(scores[truth]) / all);
    }

    /**
     * Adds a row of a linear or Poisson regression.
     *
     * @param centre near the labels and the same for all rows, so that their variance loses no digits
     */
    public void addNumber(double label, double predicted, double centre) {
        sums[ROWS]++;
        sums[SQUARED_ERRORS] += (label - predicted) * (label - predicted);
        if (family == Family.POISSON) {
            sums[DEVIANCE] += 2 * halfPoissonDeviance(label, Math.max(predicted, Double.MIN_NORMAL));
        } else {
            sums[LABELS] += label - centre;
            sums[SQUARED_LABELS] += (label - centre) * (label - centre);
        }
    }

    /** Adds all rows of one site, for a Cox regression. */
    public void addSite(List<Concordance.Survival> rows) {
        Concordance pairs = Concordance.of(rows);
        sums[ROWS] += rows.size();
        sums[CONCORDANT] += pairs.concordant();
        sums[COMPARABLE] += pairs.comparable();
    }

    public static double halfPoissonDeviance(double count, double expected) {
        return (count == 0 ? 0 : count * (Math.log(count) - Math.log(expected))) - (count - expected);
    }

    public RegressionMetrics metrics() {
        double rows = sums[ROWS];
        if (rows == 0) {
            return new RegressionMetrics(0, null, List.of(), null, null, null, null);
        }
        double meanError = sums[SQUARED_ERRORS] / rows;
        double spread = sums[SQUARED_LABELS] - sums[LABELS] * sums[LABELS] / rows;
        return new RegressionMetrics(
                (long) rows,
                family == Family.LOGISTIC ? meanError : null,
                calibration(),
                family == Family.LINEAR || family == Family.POISSON ? StrictMath.sqrt(meanError) : null,
                spread > 1e-12 * sums[SQUARED_LABELS] ? 1 - sums[SQUARED_ERRORS] / spread : null,
                family == Family.LOGISTIC || family == Family.POISSON ? sums[DEVIANCE] : null,
                sums[COMPARABLE] > 0 ? sums[CONCORDANT] / sums[COMPARABLE] : null);
    }

    /** A bin of very few rows says nothing, so it is joined to its neighbour. */
    private List<RegressionMetrics.CalibrationBin> calibration() {
        List<RegressionMetrics.CalibrationBin> bins = new ArrayList<>();
        double[] open = new double[3];
        double left = sums[ROWS];
        int first = 0;
        for (int bin = 0; BINS + 3 * bin < sums.length; bin++) {
            first = open[0] == 0 ? bin : first;
            for (int part = 0; part < open.length; part++) {
                open[part] += sums[BINS + 3 * bin + part];
            }
            left -= sums[BINS + 3 * bin];
            if (open[0] >= FEWEST_IN_A_BIN && (left == 0 || left >= FEWEST_IN_A_BIN)) {
                bins.add(new RegressionMetrics.CalibrationBin(
                        EDGES[first], EDGES[bin + 1], (long) open[0], open[1] / open[0], open[2] / open[0]));
                Arrays.fill(open, 0);
            }
        }
        return bins;
    }

    private static double sigmoid(double score) {
        return 1 / (1 + Math.exp(Math.min(-score, Family.LARGEST_EXPONENT)));
    }
}
