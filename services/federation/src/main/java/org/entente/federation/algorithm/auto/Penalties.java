package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.entente.federation.flow.Term;
import org.entente.svm.linear.Band;
import org.entente.svm.linear.Moments;
import org.entente.svm.linear.Penalty;
import org.entente.svm.linear.Problem;
import org.jspecify.annotations.Nullable;

/** One classifier's penalties as they change: this member's M, the pooled R + σΣM, and the next generation. */
final class Penalties {
    private static final double NARROWEST = 0.4;
    private static final double WIDEST = 2;
    /** A band with fewer rows would lose its lines to the screen, so it is widened. */
    private static final double ROWS_IN_BAND = 100;
    /** With fewer, the matrix would be nearly singular. */
    private static final double ROWS_A_LINE = 1.5;

    /** A matrix is made of about this many rows, or of an eighth of all if that is more. */
    private static final double SAMPLE = 20_000;

    private static final double HIGHEST_FLOOR = 0.4;
    /** Against the mean squared length. */
    private static final double LONG_ROW = 2;

    private final Problem problem;
    private final Size size;
    private final double c;
    private final @Nullable Screen screen;
    private final Stiffness stiffness = new Stiffness();
    private double width;
    private double meanWeight = 0.15;
    private @Nullable Renewal renewal;
    private Renewal.@Nullable Own own;
    private double @Nullable [] summedLines;
    private @Nullable Penalty pooled;

    Penalties(Problem problem, Size size, double c, @Nullable Screen screen, double width) {
        this.problem = problem;
        this.size = size;
        this.c = c;
        this.screen = screen;
        this.width = width;
    }

    /** Starts a new generation, from the band around the margin of {@code centre}. */
    void renew(double[] centre) {
        Band band = new Band(centre.clone(), width, floor(), longest());
        renewal = new Renewal(new Moments(problem, band), size, c, screen);
    }

    /** What rides with the next sum: the lines of a penalty that is new, then the survey for the one after it. */
    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        if (own != null && summedLines == null) {
            terms.add(own.lines());
        }
        if (renewal != null) {
            terms.addAll(renewal.survey());
        }
        return terms;
    }

    /** R + σΣM. It takes the total of the lines if they rode with this round. */
    Penalty pooled(Iterator<double[]> totals) {
        if (summedLines == null) {
            summedLines = totals.next();
        }
        if (pooled == null) {
            pooled = current().curvature().pooled(summedLines, stiffness.value());
        }
        return pooled;
    }

    void balance(int round, double disagreement, double movement) {
        if (stiffness.observe(round, disagreement, movement, renewal != null)) {
            pooled = null;
        }
    }

    /** Moves to the next generation if its survey rode with this sum. */
    void advance(Iterator<double[]> totals, double alpha) {
        if (renewal == null) {
            return;
        }
        own = renewal.complete(totals, alpha);
        renewal = null;
        summedLines = null;
        pooled = null;
        double[] diagonal = own.curvature().summed();
        meanWeight = diagonal[diagonal.length - 1] / size.weight();
        double inBand = 2 * width * diagonal[diagonal.length - 1];
        double wanted = width
                * Math.min(
                        2, Math.max(ROWS_IN_BAND, ROWS_A_LINE * own.curvature().kept().length) / inBand);
        width = Math.max(NARROWEST, Math.min(WIDEST, wanted));
    }

    Penalty own() {
        return current().penalty();
    }

    double stiffness() {
        return stiffness.value();
    }

    double width() {
        return width;
    }

    List<Screen.Shown> shown() {
        return screen == null ? List.of() : screen.shown();
    }

    private double longest() {
        return screen == null ? Double.POSITIVE_INFINITY : LONG_ROW * size.trace() / size.weight();
    }

    private double floor() {
        double rowsForEach = Math.min(8, size.rows() / SAMPLE);
        return screen == null ? 0 : Math.min(HIGHEST_FLOOR, meanWeight * rowsForEach);
    }

    private Renewal.Own current() {
        return Objects.requireNonNull(own, "the first penalty");
    }
}
