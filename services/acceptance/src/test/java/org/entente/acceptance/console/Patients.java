package org.entente.acceptance.console;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Made-up rows, enough for a private session to find most columns. No ward is common enough to stand clear of its noise. */
final class Patients {

    /** The name of a column, which a spreadsheet would run. */
    static final String FORMULA = "=pressure";

    private Patients() {}

    static String csv(long seed) {
        var random = new Random(seed);
        return Stream.generate(() -> row(random))
                .limit(1500)
                .collect(joining("\n", "age,pressure,smoker,ward,diagnosis\n", "\n"));
    }

    /** With a count, a time and an event, for regressions. */
    static String followedUp(long seed) {
        var random = new Random(seed);
        return Stream.generate(() -> row(random).replaceFirst("ward .,", ""))
                .map(row -> row + followUp(random, row.endsWith("ill")))
                .limit(600)
                .collect(joining("\n", "age," + FORMULA + ",smoker,diagnosis,visits,months,died\n", "\n"));
    }

    private static String followUp(Random random, boolean ill) {
        return "," + random.nextInt(ill ? 9 : 5) + "," + (1 + random.nextInt(ill ? 40 : 60)) + "," + random.nextInt(2);
    }

    private static String row(Random random) {
        int age = 35 + random.nextInt(45);
        double pressure = 130 + 15 * random.nextGaussian();
        boolean smoker = random.nextInt(3) == 0;
        double risk = (age - 57) / 12.0 + (pressure - 130) / 20 + (smoker ? 1 : -0.5) + random.nextGaussian();
        char ward = (char) ('A' + random.nextInt(26));
        return String.format(
                Locale.ROOT,
                "%d,%.0f,%s,ward %c,%s",
                age,
                pressure,
                smoker ? "daily" : "never",
                ward,
                risk > 0 ? "ill" : "healthy");
    }
}
