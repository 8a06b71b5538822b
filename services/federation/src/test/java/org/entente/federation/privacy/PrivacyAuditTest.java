package org.entente.federation.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Generated;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.PrivateTraining.Outcome;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One site against all the others, who know every row of it but one. */
class PrivacyAuditTest {
    private static final double EPSILON = 3;
    private static final double DELTA = 1e-6;
    private static final String BUDGET = "'epsilon': " + EPSILON + ", 'delta': " + DELTA;
    private static final int RUNS = 1500;
    private static final int PLANTED = 2;
    private static final Seat SEAT =
            new Seat(List.of("site-1"), 0, Topology.fixed(Graph.complete(1)), 1, Journal.SILENT, null);

    private static Flow<Outcome> start(SessionSpec spec, Table table, NoiseSampler noise) {
        return new PrivateTraining(
                        new Member(spec, SEAT, MemberSite.of(new LocalRows(table), Policy.DEFAULT, new SecureRandom())),
                        new MemorySite(table),
                        noise)
                .run(RowsBuilder::new, warning -> {});
    }

    private static Table indexed(int rows, Object label, int index, double value) {
        TableBuilder table = TableBuilder.indexed();
        for (int row = 0; row < rows; row++) {
            table.entries(row % 2, new int[] {1}, new double[] {row % 2});
        }
        return label == null
                ? table.build()
                : table.entries(label, new int[] {index}, new double[] {value}).build();
    }

    @Test
    void aPlantedRowShowsLessThanIsClaimed() {
        assertThat(auditedEpsilon(new DiscreteGaussian(Rehearsal.seeded(1))))
                .isPositive()
                .isLessThan(EPSILON);
    }

    @Test
    void withoutNoiseTheSameAuditShowsMore() {
        assertThat(auditedEpsilon(sigma -> 0)).isGreaterThan(EPSILON);
    }

    /** Guesses "planted" when the row's own feature has a positive weight. Then ε ≥ ln((hits − δ) / false alarms). */
    private static double auditedEpsilon(NoiseSampler noise) {
        double hits = limit(guesses(indexed(20, 1, PLANTED, 1000), noise), -1);
        double falseAlarms = limit(guesses(indexed(20, null, 0, 0), noise), 1);
        return Math.log((hits - DELTA) / falseAlarms);
    }

    private static double guesses(Table table, NoiseSampler noise) {
        SessionSpec spec = Rehearsal.spec(
                "'maxRounds': 1, 'privacy': {" + BUDGET + ", 'classes': ['0', '1'], 'highestIndex': 2}", 1);
        Lockstep alone = new Lockstep(Graph.complete(1), 1);
        return IntStream.range(0, RUNS)
                .mapToObj(run ->
                        alone.run(seat -> start(spec, table, noise)).get(0).model())
                .mapToDouble(model -> model.classifiers().get(0)[PLANTED] > 0 ? 1 : 0)
                .average()
                .orElseThrow();
    }

    /** Wilson's limit of a share, three deviations to that side. */
    private static double limit(double share, int side) {
        double spread = 9.0 / RUNS;
        return (share + spread / 2 + side * Math.sqrt(spread * (share * (1 - share) + spread / 4))) / (1 + spread);
    }

    private record Neighbours(String fields, Table without, Table with) {}

    static Stream<Neighbours> neighbours() {
        String plain = "'label': 'y', 'maxRounds': 5, 'privacy': {" + BUDGET + "}";
        String declared = "'label': 'y', 'maxRounds': 5, 'privacy': {" + BUDGET
                + ", 'classes': ['0', '1', '2'], 'columns': [{'name': 'x', 'min': 0, 'max': 4}]}";
        return Stream.of(
                new Neighbours(plain, indexed(900, null, 0, 0), indexed(900, 1, 1, -1e300)),
                new Neighbours(plain, indexed(900, null, 0, 0), indexed(900, "unheard of", 2_000_000_000, 1)),
                new Neighbours(plain, patients(), patients(-1e308, "a ward of its own", 2)),
                new Neighbours(plain, patients(), patients("text among numbers", 7, 1)),
                new Neighbours(
                        plain + ", 'kernel': {'type': 'rbf', 'features': 20}",
                        patients(),
                        patients(1e200, "ward 1", 0)),
                new Neighbours(plain, grades(""), grades("a word,1\n")),
                new Neighbours(plain, grades(""), grades("1,a word\n")),
                new Neighbours(declared, patients(), patients(1e9, null, 2)),
                new Neighbours(declared, patients(), patients(1, "ward 0", null)));
    }

    /** Read from a file, where "unknown" is a missing value until a word makes its column one of text. */
    static Table grades(String last) {
        String file = "grade,y\n" + "2,0\n3,1\nunknown,1\n3,unknown\n".repeat(400) + last;
        return TableReader.read(file.getBytes(StandardCharsets.UTF_8), ReadOptions.NONE)
                .table();
    }

    private static Table patients(Object... last) {
        return Generated.table(
                0,
                last.length == 0 ? 900 : 901,
                "x,ward,y",
                (site, row, random) ->
                        row == 900 ? last : new Object[] {Generated.near(row % 3, random), "ward " + row % 2, row % 3});
    }

    /**
     * Runs both tables against the same answers, with noise that is noted but not added. What is not a noised sum must
     * be the same bytes, and the sums must differ by no more than their noise was paid to hide: Σ Δ²/2σ² ≤ ρ.
     */
    @ParameterizedTest
    @MethodSource("neighbours")
    void everyMessageIsNoisedOrTheSameWithoutTheRow(Neighbours pair) {
        SessionSpec spec = Rehearsal.spec(pair.fields, 1);
        List<Long> sigmas = new ArrayList<>();
        Flow<Outcome> without = start(spec, pair.without, sigma -> {
            sigmas.add(sigma);
            return 0;
        });
        Flow<Outcome> with = start(spec, pair.with, sigma -> 0);
        double cost = 0;
        while (!(without instanceof Flow.Done<Outcome>)) {
            if (without instanceof Flow.Gather<Outcome> gather) {
                var other = (Flow.Gather<Outcome>) with;
                assertThat(other.own()).isEqualTo(gather.own());
                sigmas.clear();
                without = gather.next().apply(List.of(gather.own()));
                with = other.next().apply(List.of(gather.own()));
            } else {
                var sum = (Flow.Sum<Outcome>) without;
                var other = (Flow.Sum<Outcome>) with;
                cost += cost(sum, other, sigmas);
                sigmas.clear();
                double[][] totals = {sum.terms().get(0).values()};
                without = sum.next().apply(totals);
                with = other.next().apply(totals);
            }
        }
        assertThat(with).isInstanceOf(Flow.Done.class);
        assertThat(cost).isPositive().isLessThanOrEqualTo(PrivacyAccountant.rho(EPSILON, DELTA));
    }

    private static double cost(Flow.Sum<?> sum, Flow.Sum<?> other, List<Long> sigmas) {
        double[] values = sum.terms().get(0).values();
        assertThat(sum.topic()).isEqualTo(Topic.NOISED);
        assertThat(sum.terms()).hasSize(1);
        assertThat(sigmas).hasSize(values.length);
        return IntStream.range(0, values.length)
                .mapToDouble(i ->
                        Math.pow((values[i] - other.terms().get(0).values()[i]) / (double) sigmas.get(i), 2) / 2)
                .sum();
    }
}
