package org.entente.benchmark.speed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;

/** A result with the time that it took. */
record Timed<T>(T value, double seconds) {

    private static final Duration WARM_UP = Duration.ofSeconds(10);

    /** Repeats the job until the compiler has had time for it. */
    static void warm(Callable<?> job) throws Exception {
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
            job.call();
        }
    }

    /** The run of median length. */
    static <T> Timed<T> median(int runs, Callable<T> job) throws Exception {
        List<Timed<T>> all = new ArrayList<>();
        while (all.size() < runs) {
            all.add(once(job));
        }
        all.sort(Comparator.comparingDouble(Timed::seconds));
        return all.get(runs / 2);
    }

    static <T> Timed<T> once(Callable<T> job) throws Exception {
        long start = System.nanoTime();
        T value = job.call();
        return new Timed<>(value, (System.nanoTime() - start) / 1e9);
    }
}
