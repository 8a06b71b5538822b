package org.entente.federation.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.federation.flow.Topic;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Generated;
import org.entente.federation.plan.Rehearsal;
import org.junit.jupiter.api.Test;

/** The threat model's claims about rows, checked by trying to read them from what a member is sent. */
class CuriousMemberTest {
    private static final int FEATURES = 30;
    private static final int SITES = 3;

    private final List<double[]> rows = new ArrayList<>();

    /** For each round, the vectors that site-1 has seen. */
    private final List<List<double[]>> seen = new ArrayList<>();

    @Test
    void aNeighbourReadsARowFromOneRowSubgradient() {
        watch("'algorithm': 'subgradient', 'batchSize': 1, 'maxRounds': 60");
        assertThat(bestMatch()).isGreaterThan(0.999_999);
    }

    @Test
    void theSameReadingFailsOnAuto() {
        watch("'algorithm': 'auto'");
        assertThat(seen).hasSizeGreaterThan(5);
        assertThat(bestMatch()).isLessThan(0.9);
    }

    private void watch(String method) {
        String header =
                IntStream.range(0, FEATURES).mapToObj(j -> "x" + j + ",").collect(Collectors.joining()) + "y";
        var tables = Generated.sites(SITES, 120, header, (site, row, random) -> {
            double[] x = random.doubles(FEATURES, -1, 1)
                    .map(value -> value + 0.2 * (row % 2))
                    .toArray();
            if (site > 0) {
                rows.add(x);
            }
            return IntStream.rangeClosed(0, FEATURES)
                    .mapToObj(j -> j < FEATURES ? x[j] : row % 2)
                    .toArray();
        });
        Rehearsal session = new Rehearsal("'label': 'y', 'scaling': 'none', " + method, tables);
        session.observer = new Lockstep.Observer() {
            @Override
            public void summed(Topic topic, double[][] totals) {
                if (topic == Topic.TRAINING && session.spec.algorithm().equals("auto")) {
                    Arrays.stream(totals).forEach(total -> note(session, total));
                }
            }

            @Override
            public void sent(int from, int to, byte[] message) {
                if (to == 0 || (from == 0 && to == 1)) {
                    double[] vector = new double[message.length / Double.BYTES];
                    ByteBuffer.wrap(message).asDoubleBuffer().get(vector);
                    note(session, vector);
                }
            }
        };
        session.run();
    }

    private void note(Rehearsal session, double[] numbers) {
        int round = session.notes.get(0).rounds.size();
        while (seen.size() <= round) {
            seen.add(new ArrayList<>());
        }
        for (int from = 0; from + FEATURES < numbers.length; from += FEATURES + 1) {
            seen.get(round).add(Arrays.copyOfRange(numbers, from, from + FEATURES));
        }
    }

    /**
     * Takes from each vector what the round before explains of it, by that round's mean or by any one of its vectors,
     * and holds what is left against the other sites' rows.
     */
    private double bestMatch() {
        double best = 0;
        for (int round = 1; round < seen.size(); round++) {
            List<double[]> before = new ArrayList<>(seen.get(round - 1));
            before.add(mean(before));
            for (double[] vector : seen.get(round)) {
                for (double[] known : before) {
                    best = Math.max(best, match(vector, known, 1));
                    best = Math.max(best, match(vector, known, 1 - 1.0 / (round + 1)));
                }
            }
        }
        return best;
    }

    private double match(double[] vector, double[] known, double kept) {
        double[] rest = IntStream.range(0, FEATURES)
                .mapToDouble(j -> vector[j] - kept * known[j])
                .toArray();
        return rows.stream()
                .mapToDouble(row -> Math.abs(dot(rest, row)) / Math.sqrt(dot(rest, rest) * dot(row, row) + 1e-300))
                .max()
                .orElseThrow();
    }

    private static double[] mean(List<double[]> vectors) {
        return IntStream.range(0, FEATURES)
                .mapToDouble(j -> vectors.stream()
                        .mapToDouble(vector -> vector[j])
                        .average()
                        .orElse(0))
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
