package org.entente.federation.plan.schema;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.plan.Generated;
import org.entente.federation.plan.Rehearsal;
import org.entente.federation.plan.Trained;
import org.entente.federation.plan.evaluation.Holdout;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;

/** A program that prepares rows by release 1's public steps still gets what a session of version 1 gets. */
class Release1StepsTest {

    private static final List<Table> TABLES =
            Generated.sites(3, 60, "id,x,ward,y", (site, row, random) -> new Object[] {
                "p" + (40 * site + row), Generated.near(row % 2, random) + site, row % 3 == 0 ? "a" : "b", row % 2
            });

    private record Prepared(Schema schema, Sharing sharing, Sample sample, List<Feature> features) {}

    @Test
    void theStepsGiveTheSessionsFeaturesAndClasses() {
        String fields = "'label': 'y', 'exclude': ['id'], 'holdout': 0.25";
        Trained session = new Rehearsal(fields, TABLES).inFirstVersion().run();

        Prepared prepared = prepare(fields);

        assertThat(prepared.features).isEqualTo(session.model().encoding().features());
        assertThat(prepared.schema.target()).isEqualTo(session.model().target());
        assertThat(prepared.sample.total()).isEqualTo((double) session.rows());
        assertThat(prepared.schema.classes())
                .isEqualTo(IntStream.range(0, 60)
                        .map(row -> new Holdout(0.25).holds(row) ? Target.NONE : row % 2)
                        .toArray());
        assertThat(prepared.schema.outline().fields())
                .containsExactly(new Outline.Field("x", false), new Outline.Field("ward", true));
    }

    @Test
    void aRowThatTwoSitesHoldCountsAHalfAtEach() {
        Prepared prepared = prepare("'label': 'y', 'overlap': 'id'");

        assertThat(prepared.sharing.shares())
                .isEqualTo(IntStream.range(0, 60)
                        .mapToDouble(row -> row < 40 ? 1 : 0.5)
                        .toArray());
        assertThat(prepared.sharing.overlap().total()).isEqualTo(140);
        assertThat(prepared.sample.byClass()).containsExactly(70, 70);
        assertThat(prepared.sample.balanced()).isEqualTo(prepared.sample.shares());
    }

    @Test
    void levelsAreCountedAndUnited() {
        var counts = LevelCounts.of(
                "site", TABLES.get(0), new int[] {2}, (cursor, row, column) -> row < 30 ? cursor.text(column) : null);
        assertThat(counts.get(0).bySpelling()).isEqualTo(Map.of("a", 10, "b", 20));

        List<Vocabulary> united = new Lockstep(Graph.complete(2), 1)
                .run(seat -> new Vocabulary(List.of("yes"), List.of(List.of("ward " + seat.self()))).united());
        assertThat(united).containsOnly(new Vocabulary(List.of("yes"), List.of(List.of("ward 0", "ward 1"))));
    }

    private static Prepared prepare(String fields) {
        SessionSpec spec = Rehearsal.spec(fields, TABLES.size());
        return new Lockstep(Graph.complete(TABLES.size()), 1)
                .speaking(ProtocolVersion.FIRST)
                .run(seat -> {
                    Table table = TABLES.get(seat.self());
                    return Schema.agree(spec, seat, table, Policy.LAXEST, new Holdout(spec.holdout())::holds)
                            .then(schema -> Sharing.find(spec, seat, table, schema.classes())
                                    .then(sharing -> Sample.count(schema.target(), schema.classes(), sharing.shares())
                                            .then(sample -> new Statistics(
                                                            seat.name(), table, schema, sample, warning -> {})
                                                    .features(spec.scaling())
                                                    .map(features ->
                                                            new Prepared(schema, sharing, sample, features)))));
                })
                .get(0);
    }
}
