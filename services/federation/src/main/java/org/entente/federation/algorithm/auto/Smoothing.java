package org.entente.federation.algorithm.auto;

import java.util.Arrays;
import org.entente.federation.rows.ClassifierRows;

/** Chooses a member's h from round to round, so that smoothing takes a fixed share of the room that the gap leaves. */
final class Smoothing {
    /** The share of a member's room that smoothing may add to the gap. */
    private static final double SLACK = 0.3;

    private static final double WIDEST = 1;
    private static final double NARROWEST = 1e-12;
    private static final double MOST_NARROWING = 10;
    private static final double MOST_WIDENING = 1.5;
    private static final double RELIEF = 5;

    /** The slack grows as h², but only as h for rows that sit on the margin. */
    private static final double SLACK_POWER = 1 / 0.6;

    /** The gap that a start from an earlier optimum is taken to have, until one is proven. */
    private static final double WARM_GAP = 0.02;

    private final ClassifierRows rows;
    private SmoothHinge hinge;
    private boolean warm;

    Smoothing(ClassifierRows rows, double c) {
        this.rows = rows;
        this.hinge = new SmoothHinge(c, WIDEST);
    }

    SmoothHinge hinge() {
        return hinge;
    }

    /** Says that the run starts from an earlier optimum. */
    void startWarm() {
        warm = true;
    }

    /**
     * The slope at the first round's z, whose loss is given. A run that resumes has a small gap already, so the hinge is
     * narrowed to suit it before any round.
     */
    SmoothHinge.Slope start(LocalMinimiser.Request request, double loss) {
        double[] z = request.z();
        double wanted = SLACK * (warm ? WARM_GAP * (hinge.c() * loss + request.alpha()) : request.room());
        SmoothHinge.Slope at = rows.run(new SmoothHinge.SlopeAt(hinge, z, false, 0));
        boolean resumed = Arrays.stream(z).anyMatch(entry -> entry != 0);
        while (resumed && at.slack() > 2 * wanted && hinge.h() > NARROWEST) {
            narrow(at.slack(), wanted);
            at = rows.run(new SmoothHinge.SlopeAt(hinge, z, false, 0));
        }
        return at;
    }

    /** Sets h for a round, given what smoothing added to the gap in the last. */
    void follow(LocalMinimiser.Request request, double slack) {
        // Until a warm start has proven a gap, its room says nothing of how near it is.
        warm &= request.gap() > WARM_GAP;
        narrow(slack, Math.min(SLACK * request.room(), warm ? slack : Double.POSITIVE_INFINITY));
    }

    /** Widens the hinge for a search that makes too little headway. Later rounds narrow it again. */
    void widen() {
        hinge = new SmoothHinge(hinge.c(), Math.min(WIDEST, RELIEF * hinge.h()));
    }

    private void narrow(double slack, double wanted) {
        if (slack > 0) {
            double factor =
                    Math.max(1 / MOST_NARROWING, Math.min(MOST_WIDENING, Math.pow(wanted / slack, 1 / SLACK_POWER)));
            hinge = new SmoothHinge(hinge.c(), Math.max(NARROWEST, Math.min(WIDEST, factor * hinge.h())));
        }
    }
}
