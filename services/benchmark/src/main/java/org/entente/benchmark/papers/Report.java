package org.entente.benchmark.papers;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entente.benchmark.plot.Plot;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/** Where one experiment's figures and plots go, and how many runs they are the mean of. */
record Report(String name, Path plots, @Nullable Integer runs) {

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    void draw(Plot plot) {
        draw("", plot);
    }

    void draw(String suffix, Plot plot) {
        plot.write(plots.resolve(name + suffix + ".svg"));
    }

    /** The mean of a curve over Monte Carlo runs. Run n gets the same draws in every call. */
    double[] mean(int usualRuns, Function<Random, double[]> run) {
        int count = runs == null ? usualRuns : runs;
        SplittableRandom seeds = new SplittableRandom(1);
        double[] mean = {};
        for (int n = 0; n < count; n++) {
            double[] curve = run.apply(new Random(seeds.nextLong()));
            mean = n == 0 ? new double[curve.length] : mean;
            Simd.add(mean, 1.0 / count, curve);
        }
        return mean;
    }

    /** step, 2·step, … */
    static double[] steps(int count, int step) {
        return IntStream.rangeClosed(1, count).mapToDouble(k -> k * step).toArray();
    }
}
