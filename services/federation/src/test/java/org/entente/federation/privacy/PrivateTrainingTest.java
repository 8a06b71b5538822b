package org.entente.federation.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.entente.federation.plan.Generated.near;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Topic;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Generated;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.plan.SharedCases;
import org.entente.federation.plan.Trained;
import org.entente.federation.policy.Policy;
import org.entente.svm.encode.Feature;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableBuilder;
import org.junit.jupiter.api.Test;

class PrivateTrainingTest {
    private static final String PRIVATE = "'label': 'y', 'privacy': {'epsilon': 1, 'delta': 1e-6}";
    private static final List<Table> PATIENTS =
            Generated.sites(3, 2000, "name,age,sex,y", (site, row, random) -> new Object[] {
                "n" + site + row, 50 + 10 * near(row % 3, random), random.nextBoolean() ? "F" : "M", "stage " + row % 3
            });

    @Test
    void a9aKeepsItsAccuracyAtEpsilonOne() {
        List<Table> tables = SharedCases.sites("a9a-even");
        Table test = SharedCases.test("a9a-even");
        double[] accuracies = IntStream.range(0, 5)
                .mapToDouble(run -> {
                    Rehearsal session = new Rehearsal("'privacy': {'epsilon': 1, 'delta': 1e-6}", tables);
                    for (int site = 0; site < tables.size(); site++) {
                        session.sites.set(
                                site,
                                new MemorySite(tables.get(site), Policy.DEFAULT, Rehearsal.seeded(10L * run + site)));
                    }
                    return Rehearsal.accuracy(session.run().model(), test);
                })
                .sorted()
                .toArray();
        assertThat(accuracies[2]).isGreaterThanOrEqualTo(0.84);
    }

    @Test
    void whatIsNotDeclaredIsFoundWithNoiseAndNoExactFigureIsReported() {
        Trained trained = new Rehearsal(PRIVATE, PATIENTS).run();
        List<Feature> features = trained.model().encoding().features();
        assertThat(trained.model().target().classes()).containsExactly("stage 0", "stage 1", "stage 2");
        assertThat(((Feature.Numeric) features.get(0)).mean()).isCloseTo(65, within(5.0));
        assertThat(features).hasSize(3).endsWith(new Feature.Level("sex", "F"), new Feature.Level("sex", "M"));
        assertThat(trained.warnings()).singleElement().asString().contains("'name' is left out");
        assertThat(Rehearsal.accuracy(trained.model(), PATIENTS.get(0))).isGreaterThan(0.6);
        assertThat(trained)
                .extracting(Trained::rows, Trained::objective, Trained::gap)
                .containsOnlyNulls();
    }

    @Test
    void placeholdersLeaveAColumnOfNumbersOneOfNumbers() {
        Trained trained = new Rehearsal(PRIVATE, List.of(PrivacyAuditTest.grades(""))).run();
        assertThat(trained.model().encoding().features()).singleElement().isInstanceOf(Feature.Numeric.class);
    }

    @Test
    void scalingThatALibsvmFileDoesNotGetIsWarnedOf() {
        Table table = TableBuilder.indexed()
                .entries(1, new int[] {1}, new double[] {1})
                .build();
        String fields =
                "'scaling': 'standard', 'privacy': {'epsilon': 1, 'delta': 1e-6, 'classes': ['0', '1'], 'highestIndex': 1}";
        assertThat(new Rehearsal(fields, List.of(table)).run().warnings())
                .singleElement()
                .asString()
                .startsWith("scaling is not applied");
    }

    @Test
    void aCrashLosesItsRoundAndBuysNoOther() {
        Rehearsal first = new Rehearsal(PRIVATE, PATIENTS);
        crashAfter(first, 60);
        Rehearsal second = new Rehearsal(PRIVATE, PATIENTS).after(first, true);
        Trained trained = second.run();
        assertThat(second.notes.get(0).rounds)
                .isEqualTo(IntStream.rangeClosed(62, 100).boxed().toList());
        assertThat(second.sites).allSatisfy(site -> assertThat(site.released()).isEqualTo(SessionBudget.WHOLE));
        assertThat(Rehearsal.accuracy(trained.model(), PATIENTS.get(0))).isGreaterThan(0.6);

        Rehearsal third = new Rehearsal(PRIVATE, PATIENTS).after(second, true);
        assertThat(third.run().model().sha256()).isEqualTo(trained.model().sha256());
        assertThat(third.notes.get(0).rounds).isEmpty();
    }

    @Test
    void withoutACheckpointOnlyWhatIsLeftIsSpent() {
        Rehearsal early = new Rehearsal(PRIVATE, PATIENTS);
        crashAfter(early, 0);
        int spent = early.sites.get(0).released();
        Rehearsal again = new Rehearsal(PRIVATE, PATIENTS).after(early, true);
        List<Integer> meter = new ArrayList<>();
        again.observer = new Lockstep.Observer() {
            @Override
            public void summed(Topic topic, double[][] totals) {
                meter.add(again.sites.get(0).released());
            }
        };
        again.run();
        assertThat(meter).isSorted().doesNotHaveDuplicates().allMatch(now -> now > spent && now <= SessionBudget.WHOLE);

        Rehearsal late = new Rehearsal(PRIVATE, PATIENTS);
        late.sites.get(2).record(900_000);
        assertThatThrownBy(late::run).hasMessageContaining("spent most of this session's privacy budget");
    }

    /** Stops all sites once they have sent their parts of the next round. */
    private static void crashAfter(Rehearsal session, int rounds) {
        session.observer = new Lockstep.Observer() {
            @Override
            public void summed(Topic topic, double[][] totals) {
                if (session.notes.get(0).rounds.size() == rounds) {
                    throw new IllegalStateException("crash");
                }
            }
        };
        assertThatThrownBy(session::run).hasMessage("crash");
    }
}
