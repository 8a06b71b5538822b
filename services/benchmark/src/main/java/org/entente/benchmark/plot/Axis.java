package org.entente.benchmark.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis of a {@link Plot}. */
public record Axis(String title, boolean logarithmic) {

    public static Axis linear(String title) {
        return new Axis(title, false);
    }

    /** For positive values. */
    public static Axis log(String title) {
        return new Axis(title, true);
    }

    /** This axis with a little room around the values. */
    Scale over(DoubleStream values) {
        DoubleSummaryStatistics range = values.map(this::position).summaryStatistics();
        double room = range.getMax() > range.getMin() ? (range.getMax() - range.getMin()) / 30 : 1;
        return new Scale(this, range.getMin() - room, range.getMax() + room);
    }

    private double position(double value) {
        return logarithmic ? Math.log10(value) : value;
    }

    record Scale(Axis axis, double low, double high) {
        private static final int MOST_TICKS = 7;

        /** From 0 at one end to 1 at the other. */
        double share(double value) {
            return (axis.position(value) - low) / (high - low);
        }

        /** Round values: powers of ten, or 1, 2 and 5 times those. */
        List<BigDecimal> ticks() {
            if (axis.logarithmic) {
                return within(high - low > 2.2 ? roundValues(low, high, 1) : roundValues(low, high, 1, 2, 5));
            }
            double least = (high - low) / MOST_TICKS;
            double step = roundValues(Math.log10(least), Math.log10(least), 1, 2, 5)
                    .filter(candidate -> candidate >= least)
                    .findFirst()
                    .orElseThrow();
            return within(
                    IntStream.rangeClosed(0, MOST_TICKS + 1).mapToDouble(k -> (Math.floor(low / step) + k) * step));
        }

        private static DoubleStream roundValues(double from, double to, double... digits) {
            return IntStream.rangeClosed((int) Math.floor(from), (int) Math.ceil(to) + 1)
                    .boxed()
                    .flatMapToDouble(power -> DoubleStream.of(digits).map(digit -> digit * Math.pow(10, power)));
        }

        private List<BigDecimal> within(DoubleStream values) {
            return values.filter(value -> share(value) >= 0 && share(value) <= 1)
                    .mapToObj(value -> new BigDecimal(value, new MathContext(6)).stripTrailingZeros())
                    .toList();
        }
    }
}
