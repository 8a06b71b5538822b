package org.entente.federation.internal.newton;

import java.util.List;

/** A search for a minimum. While it is {@link State#OPEN}, measure at {@link #trial} and hand that to {@link #accept}. */
public abstract class Descent {

    /** How far the search has come. */
    public enum State {
        OPEN,
        CONVERGED,
        /** The function keeps falling along {@link #step}, so it has no minimum. */
        UNBOUNDED
    }

    double[] point;
    double[] step;
    double value = Double.POSITIVE_INFINITY;
    double startValue = Double.NaN;
    State state = State.OPEN;

    Descent(double[] start) {
        point = start.clone();
        step = new double[start.length];
    }

    /** The first measurement is at the start. */
    public abstract void accept(Measurement measured);

    /** What {@link #restore} needs. */
    public abstract List<double[]> snapshot();

    /** Goes on from a snapshot. The start must have been measured again before. */
    public abstract void restore(List<double[]> snapshot);

    public double[] trial() {
        return PlainVectors.plus(point, 1, step);
    }

    /** The best point so far. */
    public double[] solution() {
        return point;
    }

    /** The function there. */
    public double value() {
        return value;
    }

    public double startValue() {
        return startValue;
    }

    public double[] step() {
        return step;
    }

    public State state() {
        return state;
    }
}
