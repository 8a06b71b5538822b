package org.entente.federation.rows;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Parallel;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;
import org.jspecify.annotations.Nullable;

/** A site's rows in a table of this process. */
public final class LocalRows implements SiteRows {

    private static final long CELLS_A_BLOCK = 1 << 18;
    private static final int MOST_BLOCKS = 64;

    /** An indexed table does not tell how full its rows are, so they are taken to be like short texts. */
    private static final int USUAL_ENTRIES = 32;

    private final Table table;
    private final IntFunction<RowsBuilder> builders;
    private final List<TableBlock> blocks;

    /** {@code builders} makes the place for encoded rows of a given width. */
    public LocalRows(Table table, IntFunction<RowsBuilder> builders) {
        this.table = table;
        this.builders = builders;
        long cells = (long) table.rows()
                * (table.indexed() ? USUAL_ENTRIES : table.columns().size());
        int parts = (int) Math.max(1, Math.min(MOST_BLOCKS, cells / CELLS_A_BLOCK));
        this.blocks = IntStream.range(0, parts)
                .mapToObj(part -> {
                    int from = LocalBlocks.start(table.rows(), part, parts);
                    return new TableBlock(table, from, LocalBlocks.start(table.rows(), part + 1, parts), from);
                })
                .toList();
    }

    /** Rows whose encoded form stays on the heap. */
    public LocalRows(Table table) {
        this(table, RowsBuilder::new);
    }

    /** Rows that are encoded already. */
    public static EncodedRows of(EncodedBlock whole) {
        return new Encoded(whole.rows(), whole.divided());
    }

    @Override
    public <R> R run(Pass<TableBlock, R> pass) {
        return LocalBlocks.run(blocks, pass);
    }

    @Override
    public TableShape shape() {
        return TableShape.of(table);
    }

    @Override
    public SiteRows untyped() {
        return new LocalRows(Tables.untyped(table), builders);
    }

    @Override
    public EncodedRows encode(Encoding encoding, Sampling sampling) {
        Rows all = encoding.encode(table, builders);
        List<List<EncodedBlock>> parts = Parallel.map(blocks.size(), at -> {
            TableBlock block = blocks.get(at);
            return sampling.describe(block, all.slice(block.from(), block.to())).divided();
        });
        return new Encoded(all, parts.stream().flatMap(List::stream).toList());
    }

    private static final class Encoded implements EncodedRows {
        private final Rows all;
        private final List<EncodedBlock> blocks;
        private @Nullable EncodedBlock whole;

        Encoded(Rows all, List<EncodedBlock> blocks) {
            this.all = all;
            this.blocks = blocks;
        }

        @Override
        public <R> R run(Pass<EncodedBlock, R> pass) {
            return LocalBlocks.run(blocks, pass);
        }

        @Override
        public int features() {
            return all.features();
        }

        @Override
        public synchronized Optional<EncodedBlock> whole() {
            whole = whole == null ? EncodedBlock.joined(all, blocks) : whole;
            return Optional.of(whole);
        }
    }
}
