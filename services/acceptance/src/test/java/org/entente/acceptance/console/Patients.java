package org.entente.acceptance.console;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Made-up rows, enough for a private session to find most columns. No ward is common enough to stand clear of its noise. */
final class Patients {

    private Patients() {}

    static String csv(long seed) {
        var random = new Random(seed);
        return Stream.generate(() -> row(random))
                .limit(1500)
                .collect(joining("\n", "age,pressure,smoker,ward,diagnosis\n", "\n"));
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
