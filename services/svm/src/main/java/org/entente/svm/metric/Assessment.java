package org.entente.svm.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.svm.model.Decision;
import org.entente.svm.model.Target;

/**
 * Works out {@link Metrics} from counts that add up over sites. While it is {@link #open}, {@link #count} the rows and
 * hand the totals to {@link #accept}. One pass is usual; more follow where scores crowd into few bins.
 */
public final class Assessment {
    private static final int MOST_PASSES = 10;
    private static final int MOST_SPLITS = 128;
    private static final int MOST_SPLITS_IN_ALL = 4096;

    private final ScoredRows rows;
    private final List<String> classes;
    /** The class of the first histogram: of two classes only the positive one needs a curve. */
    private final int first;
    /** The confusion matrix line by line, then the number of rows skipped. */
    private final double[] tally;

    private List<ScoreHistogram> histograms;
    private int passes;

    public Assessment(ScoredRows rows) {
        this.rows = rows;
        classes = rows.target().classes();
        first = rows.target().binary() ? 1 : 0;
        tally = new double[classes.size() * classes.size() + 1];
        histograms = Stream.generate(ScoreHistogram::new)
                .limit(classes.size() - first)
                .toList();
    }

    /** The metrics of these rows alone. */
    public static Metrics of(ScoredRows rows) {
        Assessment assessment = new Assessment(rows);
        while (assessment.open()) {
            assessment.accept(assessment.count());
        }
        return assessment.metrics();
    }

    public boolean open() {
        return passes == 0 || (passes < MOST_PASSES && histograms.stream().anyMatch(ScoreHistogram::coarse));
    }

    /** This site's counts, in vectors whose lengths depend only on earlier totals. */
    public double[][] count() {
        int splits = Math.min(MOST_SPLITS, MOST_SPLITS_IN_ALL / histograms.size());
        histograms = histograms.stream().map(last -> last.finer(splits)).toList();
        Arrays.fill(tally, 0);
        Decision decision = new Decision(rows.target());
        double[] classScores = new double[classes.size()];
        rows.forEach((truth, scores) -> {
            if (truth == Target.NONE) {
                tally[tally.length - 1]++;
                return;
            }
            tally[truth * classes.size() + decision.label(scores)]++;
            decision.classScores(scores, classScores);
            for (int type = first; type < classScores.length; type++) {
                histograms.get(type - first).add(classScores[type], type == truth);
            }
        });
        return vectors().stream().map(double[]::clone).toArray(double[][]::new);
    }

    public void accept(double[][] totals) {
        List<double[]> vectors = vectors();
        for (int at = 0; at < totals.length; at++) {
            System.arraycopy(totals[at], 0, vectors.get(at), 0, totals[at].length);
        }
        passes++;
    }

    public Metrics metrics() {
        int size = classes.size();
        long[][] confusion = new long[size][size];
        for (int cell = 0; cell < size * size; cell++) {
            confusion[cell / size][cell % size] = (long) tally[cell];
        }
        List<RocCurve> curves = IntStream.range(first, size)
                .mapToObj(type -> histograms.get(type - first).curve(classes.get(type)))
                .toList();
        return Metrics.of(classes, confusion, (long) tally[size * size], curves);
    }

    private List<double[]> vectors() {
        List<double[]> vectors = new ArrayList<>(List.of(tally));
        histograms.forEach(histogram -> vectors.add(histogram.counts()));
        return vectors;
    }
}
