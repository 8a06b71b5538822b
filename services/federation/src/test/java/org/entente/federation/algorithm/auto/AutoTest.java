package org.entente.federation.algorithm.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Generated;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.plan.Trained;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.linear.Margins;
import org.entente.svm.linear.Problem;
import org.entente.svm.linear.Rows;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On generated rows, against LIBSVM. Each rehearsal also checks that all members end with the same bytes. */
class AutoTest {
    private static final Cloud CLOUD = Cloud.draw(1, 600, 8, 0.4);

    @ParameterizedTest(name = "{0} sites, {1} rows, {2} features, {3} positive, C = {4}")
    @CsvSource({
        "1, 300, 5, 0.5, 1",
        "3, 400, 8, 0.5, 0.001",
        "4, 300, 6, 0.3, 20",
        "4, 600, 2, 0.01, 1",
        "3, 90, 60, 0.5, 1",
        "3, 90, 60, 0.5, 100",
        "3, 120, 250, 0.5, 100",
        "2, 20, 1, 0.5, 1",
        "100, 1200, 6, 0.5, 0.1"
    })
    void matchesLibsvmAndNeverUnderstatesTheGap(int sites, int rows, int features, double positive, double c) {
        Cloud cloud = Cloud.draw(rows, rows, features, positive);
        Trained trained = session("'C': " + c, cloud.split(sites)).run();
        assertThat(trained.converged()).isTrue();
        assertThat(trained.gap()).isLessThanOrEqualTo(1e-3);
        assertHonest(trained, cloud, c);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 6})
    void aRunThatIsCutShortSaysSoAndStaysHonest(int rounds) {
        Rehearsal session = session("'maxRounds': " + rounds, CLOUD.split(4));
        Trained trained = session.run();
        assertThat(trained.converged()).isFalse();
        assertThat(session.notes.get(3).rounds)
                .isEqualTo(IntStream.rangeClosed(1, rounds).boxed().toList());
        assertHonest(trained, CLOUD, 1);
    }

    /** Moving a column changes the optimum's bias and nothing else. */
    @ParameterizedTest
    @CsvSource({"45, 2020", "600, 1e7"})
    void anUnscaledColumnFarFromZeroDoesNoHarm(int rows, double offset) {
        Cloud near = Cloud.draw(3, rows, 5, 0.5);
        Cloud far = Cloud.draw(3, rows, 5, 0.5);
        far.rows().forEach(row -> row[0] += offset);
        Trained trained = session("'maxRounds': 60", far.split(3)).run();
        assertThat(trained.converged()).isTrue();
        assertThat(far.objective(trained.model().classifiers().get(0), 1))
                .isCloseTo(near.objective(near.pooled(1), 1), withinPercentage(0.1));
    }

    /** These rows are too few for a full matrix, and their features share a mean. Version 1 does not take it off. */
    @ParameterizedTest
    @ValueSource(ints = {40, 250})
    void featuresThatAllLeanOneWayTakeFewRounds(int features) {
        Cloud cloud = Cloud.draw(5, 150, features, 0.5);
        Random random = new Random(1);
        for (double[] row : cloud.rows()) {
            Arrays.setAll(row, f -> f == features ? row[f] : 0.9 + 0.15 * (row[f] - 1 + 3 * random.nextGaussian()));
        }

        Trained trained = session("'maxRounds': 150", cloud.split(3)).run();
        Trained before =
                session("'maxRounds': 150", cloud.split(3)).inFirstVersion().run();

        assertThat(trained.converged()).isTrue();
        assertThat(trained.rounds()).isLessThan(before.rounds());
        assertHonest(trained, cloud, 1);
    }

    /** The rows are too few for a full matrix, and each feature is nearly its neighbour. Only the rounds can show that. */
    @Test
    void featuresThatVaryTogetherTakeFewRoundsAtALargeC() {
        Cloud cloud = Cloud.draw(7, 240, 30, 0.5);
        for (double[] row : cloud.rows()) {
            for (int f = 1; f < 30; f++) {
                row[f] = 0.9 * row[f - 1] + 0.15 * row[f];
            }
        }
        Collections.shuffle(cloud.rows(), new Random(1));

        Trained trained = session("'C': 100, 'maxRounds': 250", cloud.split(8)).run();

        assertThat(trained.converged()).isTrue();
        assertHonest(trained, cloud, 100);
    }

    /** Nearly hard margins on columns of very different sizes are the worst case for a member's own search. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void separableRowsOnUnscaledColumnsAreProven(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int features = random.nextInt(4, 25);
        Cloud cloud = Cloud.draw(seed, random.nextInt(60, 120), features, 0.4);
        double[] sizes = random.doubles(features, -2, 2)
                .map(power -> Math.pow(10, power))
                .toArray();
        for (double[] row : cloud.rows()) {
            Arrays.setAll(row, f -> f == features ? row[f] : sizes[f] * (row[f] + row[features] * (f % 3)));
        }

        Trained trained = session("'C': 10000, 'maxRounds': 500", cloud.split(1 + seed % 4))
                .run();

        assertThat(trained.converged()).isTrue();
        assertThat(cloud.objective(trained.model().classifiers().get(0), 10000))
                .isCloseTo(trained.objective(), withinPercentage(0.1));
    }

    /** The classes are separable but for one row, which the first site holds under both labels. */
    @Test
    void aRowThatIsRepeatedWithTheOtherLabelDoesNotHoldUpManyFeatures() {
        Cloud cloud = Cloud.draw(120, 120, 250, 0.5);
        double[] twin = cloud.rows().get(0).clone();
        twin[250] = -twin[250];
        cloud.rows().add(1, twin);

        Trained trained = session("'C': 100, 'maxRounds': 50", cloud.split(3)).run();
        assertThat(trained.converged()).isTrue();
        assertThat(cloud.objective(trained.model().classifiers().get(0), 100))
                .isCloseTo(trained.objective(), withinPercentage(0.1));
    }

    /** The tolerance is out of reach, so the rounds go on past the end of learning and the next renewal. */
    @Test
    void aVeryLongRunStaysAtTheOptimum() {
        Cloud cloud = Cloud.draw(2, 120, 20, 0.5);
        Trained trained = session("'C': 10, 'tolerance': 1e-10, 'maxRounds': 520", cloud.split(4))
                .run();

        assertThat(trained.rounds()).isEqualTo(520);
        assertThat(trained.gap()).isLessThan(1e-6);
        assertHonest(trained, cloud, 10);
    }

    /** Rows that end on the margin are cleared only by a stretch, which must itself fit in the tolerance. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.03, 2.4e-3, 1.1e-3})
    void fewRowsSendSixLossesAndSomeStretchIsWellWithinTheGap(double gap) {
        int[] entries = StretchedLosses.worthSending(Cover.MODEST, gap);
        assertThat(entries).hasSize(6).doesNotHaveDuplicates();
        assertThat(IntStream.of(entries).mapToDouble(entry -> 2 * (Margins.stretch(entry) - 1)))
                .anyMatch(cost -> cost > 0 && cost < gap / 4);
    }

    @Test
    void provesATightTolerance() {
        Trained trained = session("'tolerance': 1e-7", CLOUD.split(3)).run();
        assertThat(trained.gap()).isLessThanOrEqualTo(1e-7);
        assertHonest(trained, CLOUD, 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 11})
    void resumesFromACheckpoint(int interruptedIn) {
        Rehearsal first = session("'tolerance': 1e-5, 'maxRounds': " + interruptedIn, CLOUD.split(4));
        first.run();
        Rehearsal second = session("'tolerance': 1e-5", CLOUD.split(4)).after(first, true);
        Trained trained = second.run();
        assertThat(second.notes.get(0).rounds).startsWith(interruptedIn);
        assertThat(trained.converged()).isTrue();
        assertHonest(trained, CLOUD, 1);
    }

    /** To record another release's: mvn test -Dtest=AutoTest -Dfreeze, under a new name. */
    @Test
    void resumesFromTheFirstReleasesCheckpoint() throws IOException {
        Path file = Path.of("src/test/resources/recorded/auto-1.checkpoint");
        List<Table> site = Cloud.draw(1, 60, 4, 0.4).split(1);
        if (Boolean.getBoolean("freeze")) {
            Rehearsal first = session("'tolerance': 1e-7, 'maxRounds': 6", site);
            first.run();
            Files.write(file, first.notes.get(0).newest.toBytes());
        }
        Rehearsal session = session("'tolerance': 1e-7", site).inFirstVersion();
        session.notes.get(0).resume = new Seat.Resume(Snapshot.fromBytes(Files.readAllBytes(file)), true);
        Trained trained = session.run();
        assertThat(session.notes.get(0).rounds).startsWith(6);
        assertThat(trained.converged()).isTrue();
        assertHonest(trained, Cloud.draw(1, 60, 4, 0.4), 1);
    }

    @Test
    void anOnlineSessionThatRestartsKeepsItsModel() {
        Rehearsal first = session("'online': true", CLOUD.split(3));
        Trained before = first.run();
        Rehearsal second = session("'online': true", CLOUD.split(3)).after(first, true);
        assertThat(second.run().toBytes()).isEqualTo(before.toBytes());
        assertThat(second.notes.get(0).rounds).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void followsChangedRowsInFewerRoundsThanAFreshStart(int seed) {
        Cloud old = Cloud.draw(seed, 900, 8, 0.4);
        Rehearsal first = session("'online': true", old.split(3));
        first.run();
        List<double[]> rows = new ArrayList<>(old.rows().subList(20, 900));
        rows.addAll(Cloud.draw(-seed, 40, 8, 0.5).rows());
        List<Table> changed = List.of(
                new Cloud(rows.subList(0, 280)).table(),
                new Cloud(rows.subList(280, 580)).table(),
                new Cloud(rows.subList(580, 920)).table());

        Trained warm = session("'online': true", changed).after(first, false).run();

        assertThat(warm.converged()).isTrue();
        assertThat(warm.rounds()).isLessThan(session("'C': 1", changed).run().rounds());
        assertHonest(warm, new Cloud(rows), 1);
    }

    /** In version 1, since each run of version 2 draws other noise, and so takes a few rounds more or fewer. */
    @Test
    void classifiersShareTheirRounds() {
        List<Table> sites = Generated.sites(3, 120, "x,z,y", (site, row, random) -> threeClasses(row, random));
        Trained together = session("'C': 1", sites).inFirstVersion().run();
        List<Trained> apart = IntStream.range(0, 3)
                .mapToObj(label -> session("'positiveLabels': ['" + label + "']", sites)
                        .inFirstVersion()
                        .run())
                .toList();
        assertThat(together.objective())
                .isCloseTo(apart.stream().mapToDouble(Trained::objective).sum(), withinPercentage(0.1));
        assertThat(together.rounds())
                .isLessThanOrEqualTo(
                        apart.stream().mapToInt(Trained::rounds).max().orElseThrow());
    }

    @Test
    void aFoldThatLacksAClassStopsAsSoonAsTheOthers() {
        Problem positives = Problem.of(Rows.of(new double[] {1}, new double[] {2}), new byte[] {1, 1});
        SessionSpec spec = Rehearsal.spec("'C': 1", 1);
        Solution solution = new Lockstep(Graph.complete(1), 0)
                .run(seat -> new Auto().train(Task.of(seat, spec, List.of(positives), 2)))
                .get(0);
        assertThat(solution.rounds()).isZero();
        assertThat(solution.stopReason().converged()).isTrue();
        assertThat(solution.classifiers().get(0)).containsExactly(0, 1);
    }

    @Test
    void aTinyCStillTellsEvenClassesApart() {
        List<Table> sites = Generated.sites(2, 120, "x,y", (site, row, random) ->
                new Object[] {row % 2 + random.nextDouble() / 2, row % 2});
        double[] v = session("'C': 1e-6", sites).run().model().classifiers().get(0);
        assertThat(0.5 * v[0] + v[1]).isNegative();
        assertThat(v[0] + v[1]).isPositive();
    }

    /** The penalised optimum at any C is the constrained optimum for its own loss. */
    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.05, 1})
    void meetsALossBudgetWithTheShortestWeights(double c) {
        double[] pooled = CLOUD.pooled(c);
        double budget = CLOUD.loss(pooled);
        Trained trained = session("'lossBudget': " + budget, CLOUD.split(4)).run();
        double[] v = trained.model().classifiers().get(0);
        assertThat(trained.converged()).isTrue();
        assertThat(CLOUD.loss(v)).isLessThanOrEqualTo(budget * (1 + 1e-12));
        assertThat(CLOUD.norm(v)).isCloseTo(CLOUD.norm(pooled), withinPercentage(0.11));
        assertThat(trained.objective() * (1 - trained.gap())).isLessThanOrEqualTo(CLOUD.norm(pooled) * (1 + 1e-12));
    }

    @Test
    void aRowThatTwoSitesHoldCountsOnceInTheBudget() {
        double[] pooled = CLOUD.pooled(0.05);
        List<double[]> named = IntStream.range(0, 600)
                .mapToObj(i -> IntStream.rangeClosed(0, 9)
                        .mapToDouble(f -> f == 0
                                ? (i >= 200 && i < 400 ? 2 : 1)
                                : CLOUD.rows().get(i)[f - 1])
                        .toArray())
                .toList();
        List<Table> sites =
                List.of(new Cloud(named.subList(0, 400)).table(), new Cloud(named.subList(200, 600)).table());
        Trained trained = session("'copies': 'x1000', 'lossBudget': " + CLOUD.loss(pooled), sites)
                .run();
        assertThat(trained.objective()).isCloseTo(CLOUD.norm(pooled), withinPercentage(0.11));
    }

    @Test
    void aBudgetThatAConstantMeetsNeedsNoWeights() {
        Trained trained = session("'lossBudget': 480", CLOUD.split(2)).run();
        assertThat(trained.model().classifiers().get(0)).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, -1);
        assertThat(trained.converged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.95})
    void aBudgetBelowTheLeastLossIsInfeasible(double share) {
        double budget = Math.max(1e-6, share * CLOUD.loss(CLOUD.pooled(10)));
        assertThatThrownBy(session("'lossBudget': " + budget, CLOUD.split(3))::run)
                .isInstanceOfSatisfying(
                        SessionFailure.class,
                        failure -> assertThat(failure.reason()).isEqualTo(SessionFailure.Cause.INFEASIBLE))
                .hasMessageContaining("Raise lossBudget");
    }

    private static Object[] threeClasses(int row, Random random) {
        return new Object[] {Generated.near(row % 3, random), Generated.near(row % 3 % 2, random), row % 3};
    }

    private static Rehearsal session(String fields, List<Table> sites) {
        return new Rehearsal("'label': 'y', 'scaling': 'none', " + fields, sites);
    }

    /**
     * The objective is the model's own, or above it by no more than the blur on the losses, and the proven lower bound is
     * under what LIBSVM reaches.
     */
    private static void assertHonest(Trained trained, Cloud cloud, double c) {
        double own = cloud.objective(trained.model().classifiers().get(0), c);
        double blur = trained.members().size() == 1 ? 1e-10 : Math.max(1e-3, trained.gap()) / 5;
        assertThat(trained.objective()).isBetween(own * (1 - 1e-10), own * (1 + blur));
        assertThat(trained.objective() * (1 - trained.gap())).isLessThanOrEqualTo(cloud.objective(cloud.pooled(c), c));
    }
}
