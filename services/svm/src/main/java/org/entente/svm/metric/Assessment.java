package org.entente.svm.metric;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.entente.svm.model.Decision;
import org.entente.svm.model.Target;
import org.jspecify.annotations.Nullable;

/**
 * Works out {@link Metrics} from counts that add up over sites. While it is {@link #open}, {@link #count} the rows and
 * hand the totals to {@link #accept}. One pass is usual; more follow where scores crowd into few bins.
 */
@API(status = API.Status.INTERNAL)
public final class Assessment {
    private static final int MOST_PASSES = 10;
    private static final int MOST_SPLITS = 128;
    private static final int MOST_SPLITS_IN_ALL = 4096;

    private final Target target;
    private final @Nullable ScoredRows rows;
    private final List<String> classes;
    /** The class of the first histogram: of two classes only the positive one needs a curve. */
    private final int first;
    /** The confusion matrix line by line, then the number of rows skipped. */
    private final double[] tally;

    private List<ScoreHistogram> histograms;
    private int passes;

    /** For rows that are at hand, and that {@link #count} reads. */
    public Assessment(ScoredRows rows) {
        this(rows.target(), rows);
    }

    /** For rows that the caller reads itself, with a {@link #nextCounter}. */
    public Assessment(Target target) {
        this(target, null);
    }

    private Assessment(Target target, @Nullable ScoredRows rows) {
        this.target = target;
        this.rows = rows;
        classes = target.classes();
        first = target.binary() ? 1 : 0;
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
        Counter counter = nextCounter();
        double[][] counts = counter.zeros();
        requireNonNull(rows, "this assessment's rows").forEach(counter.into(counts));
        return counts;
    }

    /** Starts the next pass, whose counts can be taken in parts and added up. */
    public Counter nextCounter() {
        int splits = Math.min(MOST_SPLITS, MOST_SPLITS_IN_ALL / histograms.size());
        histograms = histograms.stream().map(last -> last.finer(splits)).toList();
        return new Counter(target, histograms);
    }

    /** How rows are counted in one pass: first the tally, then a vector for each histogram. */
    public static final class Counter implements Serializable {
        private final Target target;
        private final List<ScoreHistogram> histograms;

        private Counter(Target target, List<ScoreHistogram> histograms) {
            this.target = target;
            this.histograms = histograms;
        }

        public double[][] zeros() {
            int classes = target.classes().size();
            return Stream.concat(
                            Stream.of(new double[classes * classes + 1]),
                            histograms.stream().map(histogram -> new double[histogram.counts().length]))
                    .toArray(double[][]::new);
        }

        /** What adds a row to those counts, for one thread. */
        public ScoredRows.Visitor into(double[][] counts) {
            Decision decision = new Decision(target);
            double[] classScores = new double[target.classes().size()];
            int first = classScores.length - histograms.size();
            return (truth, scores) -> {
                if (truth == Target.NONE) {
                    counts[0][counts[0].length - 1]++;
                    return;
                }
                counts[0][truth * classScores.length + decision.label(scores)]++;
                decision.classScores(scores, classScores);
                for (int at = 0; at < histograms.size(); at++) {
                    histograms.get(at).add(classScores[first + at], first + at == truth, counts[at + 1]);
                }
            };
        }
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
