package org.entente.federation.internal.newton;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** L-BFGS with backtracking (Nocedal and Wright, algorithm 7.5), for a function with a ridge. It needs no Hessian. */
public final class LbfgsDescent extends Descent {
    private static final int PAIRS = 10;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double BACKTRACK = 0.3;
    /** Of the tolerance: a step that promises less than this is not worth its round. */
    private static final double NEGLIGIBLE = 1e-5;

    private static final int FIXED_VECTORS = 4;

    private final double ridge;
    private final double tolerance;
    /** Oldest first: a step, and then the change of the gradient over it. */
    private final List<double[]> history = new ArrayList<>();

    private double[] gradient = {};

    /** {@code ridge} is the least curvature that the penalty adds, and {@code tolerance} is relative to the value. */
    public LbfgsDescent(double[] start, double ridge, double tolerance) {
        super(start);
        this.ridge = ridge;
        this.tolerance = tolerance;
    }

    @Override
    public void accept(Measurement measured) {
        if (Double.isNaN(startValue)) {
            startValue = measured.value();
        } else if (measured.value() > value + SUFFICIENT_DECREASE * PlainVectors.dot(gradient, step)) {
            step = PlainVectors.times(BACKTRACK, step);
            stopIfClose();
            return;
        } else {
            remember(PlainVectors.plus(measured.gradient(), -1, gradient));
        }
        point = trial();
        value = measured.value();
        gradient = measured.gradient();
        step = direction();
        stopIfClose();
    }

    /** A function of that curvature is within ‖g‖²/2·ridge of its minimum. With a weak ridge that bound is far too wide. */
    private void stopIfClose() {
        double allowed = tolerance * Math.abs(value);
        boolean close = PlainVectors.dot(gradient, gradient) / (2 * ridge) <= allowed
                || -PlainVectors.dot(gradient, step) <= NEGLIGIBLE * allowed;
        state = close ? State.CONVERGED : State.OPEN;
    }

    private void remember(double[] change) {
        if (PlainVectors.dot(step, change) > 0) {
            history.addAll(List.of(step, change));
            history.subList(0, Math.max(0, history.size() - 2 * PAIRS)).clear();
        }
    }

    private double[] direction() {
        if (history.isEmpty()) {
            // A loss is never below 0, so the first step promises a small part of the value, whatever its units.
            double squared = PlainVectors.dot(gradient, gradient);
            return PlainVectors.times(squared > 0 ? -0.1 * Math.abs(value) / squared : 0, gradient);
        }
        double[] direction = PlainVectors.times(-1, gradient);
        double[] shares = new double[history.size()];
        for (int at = history.size() - 2; at >= 0; at -= 2) {
            shares[at] = PlainVectors.dot(history.get(at), direction) / curvature(at);
            direction = PlainVectors.plus(direction, -shares[at], history.get(at + 1));
        }
        double[] newest = history.get(history.size() - 1);
        direction = PlainVectors.times(curvature(history.size() - 2) / PlainVectors.dot(newest, newest), direction);
        for (int at = 0; at < history.size(); at += 2) {
            direction = PlainVectors.plus(
                    direction,
                    shares[at] - PlainVectors.dot(history.get(at + 1), direction) / curvature(at),
                    history.get(at));
        }
        return direction;
    }

    private double curvature(int pair) {
        return PlainVectors.dot(history.get(pair), history.get(pair + 1));
    }

    @Override
    public List<double[]> snapshot() {
        return Stream.concat(Stream.of(new double[] {value}, point, step, gradient), history.stream())
                .toList();
    }

    @Override
    public void restore(List<double[]> snapshot) {
        value = snapshot.get(0)[0];
        point = snapshot.get(1);
        step = snapshot.get(2);
        gradient = snapshot.get(3);
        history.clear();
        history.addAll(snapshot.subList(FIXED_VECTORS, snapshot.size()));
        stopIfClose();
    }
}
