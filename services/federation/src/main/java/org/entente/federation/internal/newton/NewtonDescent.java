package org.entente.federation.internal.newton;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Newton's method, which halves a step that does not descend. A parameter that others determine stays at its start. */
public final class NewtonDescent extends Descent {
    /** With less than this share of its variance left by earlier parameters, one differs from them only by rounding. */
    private static final double DETERMINED = 1e-11;

    private static final double VANISHED = 1e-14;
    /** Rounding is multiplied by this factor, which leaves a standard error about six digits. */
    private static final double MOST_INFLATION = 1e10;
    /** Of the starting value: the decrease that the last step may still promise. */
    private static final double LAST_DECREASE = 1e-16;
    /** Of the starting value: the last step's squared length, by the curvature at the start. */
    private static final double LAST_LENGTH = 1e-10;

    private static final double ROUNDING = 1e-11;
    /** Along a step with so little of its first curvature left, only rows that are fitted perfectly still move. */
    private static final double FLAT = 1e-8;

    /**
     * What is known of the function beforehand.
     *
     * @param usualCurvature a diagonal entry that is far below this is rounding, even if nothing else explains it
     * @param bounded whether a minimum is sure to exist
     * @param unboundedBelow a value under this proves that none does
     */
    public record Shape(double usualCurvature, boolean bounded, double unboundedBelow) {}

    private final Shape shape;
    private double[][] startHessian = {};
    private @Nullable SymmetricFactor startFactor;
    private @Nullable SymmetricFactor factor;
    private double[] lastStep = {};
    private double lastValue;

    public NewtonDescent(double[] start, Shape shape) {
        super(start);
        this.shape = shape;
    }

    @Override
    public void accept(Measurement measured) {
        if (startFactor == null) {
            startValue = measured.value();
            startHessian = measured.hessian();
            startFactor = new SymmetricFactor(
                    startHessian, pivots(i -> DETERMINED * Math.max(startHessian[i][i], shape.usualCurvature)));
            advance(measured, startFactor);
        } else if (measured.value() > value + ROUNDING * Math.abs(startValue)) {
            step = PlainVectors.times(0.5, step);
        } else {
            double[][] hessian = measured.hessian();
            advance(
                    measured,
                    new SymmetricFactor(
                            hessian, pivots(i -> keeps(i) ? VANISHED * hessian[i][i] : Double.POSITIVE_INFINITY)));
        }
    }

    private void advance(Measurement measured, SymmetricFactor here) {
        factor = here;
        double[] next = PlainVectors.times(-1, here.solve(measured.gradient()));
        double decrement = -PlainVectors.dot(next, measured.gradient());
        double length = PlainVectors.quadratic(startHessian, next);
        boolean singular = here.rank() < requireNonNull(startFactor).rank();
        double scale = Math.abs(startValue);
        boolean arrived = decrement <= LAST_DECREASE * scale && (shape.bounded || length <= LAST_LENGTH * scale);
        if (!shape.bounded
                && (singular || measured.value() < shape.unboundedBelow || (!arrived && decrement < FLAT * length))) {
            state = State.UNBOUNDED;
        } else if (arrived) {
            // The point and the step stay as they are, so that a snapshot leads to this very measurement again.
            state = State.CONVERGED;
            lastStep = next;
            lastValue = measured.value() - decrement / 2;
        } else {
            point = trial();
            value = measured.value();
            step = next;
        }
    }

    private double[] pivots(IntToDoubleFunction smallest) {
        return IntStream.range(0, point.length).mapToDouble(smallest).toArray();
    }

    /** The last step is taken without measuring again. It removes most of the rounding of the one before. */
    @Override
    public double[] solution() {
        return state == State.CONVERGED ? PlainVectors.plus(trial(), 1, lastStep) : point;
    }

    @Override
    public double value() {
        return state == State.CONVERGED ? lastValue : value;
    }

    /** Whether the parameter is fitted: false if earlier ones determine it. */
    public boolean keeps(int parameter) {
        return requireNonNull(startFactor).keeps(parameter);
    }

    /** Of the Hessian at the newest point. */
    public SymmetricFactor factor() {
        return requireNonNull(factor);
    }

    /** The fitted parameters that others come so close to determining that rounding would decide the answer. */
    public int[] illConditioned() {
        SymmetricFactor first = requireNonNull(startFactor);
        return IntStream.range(0, point.length)
                .filter(i -> first.inverseAt(i) * startHessian[i][i] > MOST_INFLATION)
                .toArray();
    }

    /** How far the step moves a parameter, in units that can be compared between parameters. */
    public double movement(int parameter) {
        return Math.abs(step[parameter]) * StrictMath.sqrt(Math.max(0, startHessian[parameter][parameter]));
    }

    @Override
    public List<double[]> snapshot() {
        return List.of(new double[] {value}, point, step);
    }

    @Override
    public void restore(List<double[]> snapshot) {
        value = snapshot.get(0)[0];
        point = snapshot.get(1);
        step = snapshot.get(2);
        state = State.OPEN;
    }
}
