package org.entente.federation.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.entente.federation.plan.Generated.near;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entente.federation.flow.Journal;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.metric.ClassMetrics;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A session gives the same result when every pass and every result is shipped, and the rows lie in many small blocks. */
class ShippedPassesTest {
    private static final int ROWS_A_BLOCK = 7;
    private static final List<Table> TABLES = Generated.sites(3, 200, "k,serial,x,v,ward,w,y", (site, row, random) -> {
        int type = random.nextInt(3) == 0 ? 1 : 0;
        return new Object[] {
            "p" + site + "-" + row / 4,
            500_000 + row,
            near(type, random),
            (site == 2 ? 18 : 1) * (5 + random.nextDouble()),
            random.nextBoolean() ? "east" : "west",
            1 + random.nextInt(3),
            type == 0 ? "no" : site == 0 ? "YES" : "Yes"
        };
    });

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'holdout': 0.25, 'probability': true, 'sampleWeight': 'w', 'where': [{'column': 'x', 'op': '>', 'value': -0.5}]",
                "'holdout': 0.25, 'group': 'k', 'C': [0.001, 1], 'folds': 2, 'scaling': 'none', 'exclude': ['v']"
            })
    void smallShippedBlocksGiveTheSameResult(String fields) {
        SessionSpec spec = Rehearsal.spec("'label': 'y', " + fields, TABLES.size());
        var notes = new Rehearsal.Notes();
        var shippedNotes = new Rehearsal.Notes();
        Trained whole = train(spec, site -> new LocalRows(TABLES.get(site)), notes);
        Trained shipped = train(spec, site -> new Shipped(TABLES.get(site)), shippedNotes);

        assertThat(shipped.rows()).isEqualTo(whole.rows());
        assertThat(shipped.objective() / whole.objective()).isCloseTo(1, within(2e-3));
        assertThat(shipped.evaluation().perClass())
                .extracting(ClassMetrics::rows)
                .isEqualTo(whole.evaluation().perClass().stream()
                        .map(ClassMetrics::rows)
                        .toList());
        assertThat(shipped.evaluation().auc()).isCloseTo(whole.evaluation().auc(), within(0.01));
        assertThat(shipped.groupSize()).isEqualTo(whole.groupSize());
        assertThat(shippedNotes.warnings).isNotEmpty().isEqualTo(notes.warnings);
        assertThat(shipped.model().target().classes())
                .as("spelt as the proposer spells them")
                .containsExactly("no", "Yes");
    }

    /** The last site proposes, and {@code journal} is its journal. */
    private static Trained train(SessionSpec spec, IntFunction<SiteRows> rows, Journal journal) {
        return new Lockstep(Graph.complete(TABLES.size()), 1)
                .run(seat -> {
                    boolean last = seat.self() == TABLES.size() - 1;
                    var site = new MemberSite(
                            rows.apply(seat.self()),
                            Policy.DEFAULT,
                            Set.of(),
                            last,
                            Rehearsal.seeded(seat.self()),
                            report -> {});
                    return Plan.run(new Member(spec, last ? seat.with(journal, null) : seat, site), () -> null);
                })
                .get(0);
    }

    private static <B, R> R run(List<B> blocks, Pass<B, R> pass) {
        Pass<B, R> arrived = copy(pass);
        return blocks.stream()
                .map(arrived::over)
                .map(ShippedPassesTest::copy)
                .reduce(arrived::merge)
                .orElseThrow();
    }

    @SuppressWarnings("unchecked")
    private static <T> T copy(T value) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
            out.flush();
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError("Cannot be shipped: " + value.getClass(), e);
        }
    }

    private record Shipped(Table table) implements SiteRows {
        @Override
        public <R> R run(Pass<TableBlock, R> pass) {
            return ShippedPassesTest.run(blocks(), pass);
        }

        @Override
        public TableShape shape() {
            return TableShape.of(table);
        }

        @Override
        public SiteRows untyped() {
            return new Shipped(Tables.untyped(table));
        }

        @Override
        public EncodedRows encode(Encoding encoding, Sampling sampling) {
            Rows all = copy(encoding).encode(table, RowsBuilder::new);
            return new ShippedEncoded(
                    blocks().stream()
                            .map(block -> copy(sampling).describe(block, all.slice(block.from(), block.to())))
                            .toList(),
                    all.features(),
                    new LocalRows(table).encode(encoding, sampling).whole());
        }

        private List<TableBlock> blocks() {
            return IntStream.iterate(0, from -> from < table.rows(), from -> from + ROWS_A_BLOCK)
                    .mapToObj(from -> new TableBlock(table, from, Math.min(table.rows(), from + ROWS_A_BLOCK), from))
                    .toList();
        }
    }

    private record ShippedEncoded(List<EncodedBlock> blocks, int features, Optional<EncodedBlock> whole)
            implements EncodedRows {
        @Override
        public <R> R run(Pass<EncodedBlock, R> pass) {
            return ShippedPassesTest.run(blocks, pass);
        }
    }
}
