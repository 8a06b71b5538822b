package org.entente.federation.rows;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.entente.svm.linear.Rows;
import org.entente.svm.model.Target;

/**
 * Consecutive rows as features, with one entry a row in each array. Nobody changes the arrays.
 *
 * @param folds each row's fold from 0, or {@link RowSplit#HELD} or {@link RowSplit#LEFT_OUT}
 * @param labels the number of the row's class, or the value to predict; NaN if it has none
 * @param extras the row's time or exposure; empty if the sampling names none
 */
public record EncodedBlock(Rows rows, byte[] folds, double[] labels, double[] weights, double[] extras) {

    public int size() {
        return folds.length;
    }

    /** Whether the row is trained on when no fold is set aside. */
    public boolean trains(int row) {
        return folds[row] >= 0 && !Double.isNaN(labels[row]);
    }

    /** The row's class, or {@link Target#NONE}. */
    public int classOf(int row) {
        return Double.isNaN(labels[row]) ? Target.NONE : (int) labels[row];
    }

    /** These rows in blocks that are small enough to share out among cores, and large enough to be worth a result. */
    public List<EncodedBlock> divided() {
        int parts = LocalBlocks.count(rows);
        if (parts == 1) {
            return List.of(this);
        }
        return IntStream.range(0, parts)
                .mapToObj(part ->
                        slice(LocalBlocks.start(size(), part, parts), LocalBlocks.start(size(), part + 1, parts)))
                .toList();
    }

    private EncodedBlock slice(int from, int to) {
        return new EncodedBlock(
                rows.slice(from, to),
                Arrays.copyOfRange(folds, from, to),
                Arrays.copyOfRange(labels, from, to),
                Arrays.copyOfRange(weights, from, to),
                extras.length == 0 ? extras : Arrays.copyOfRange(extras, from, to));
    }

    /** The blocks put together again. {@code all} holds their rows, in order. */
    static EncodedBlock joined(Rows all, List<EncodedBlock> blocks) {
        ByteBuffer folds = ByteBuffer.allocate(all.count());
        blocks.forEach(block -> folds.put(block.folds));
        return new EncodedBlock(
                all,
                folds.array(),
                joined(blocks, EncodedBlock::labels),
                joined(blocks, EncodedBlock::weights),
                joined(blocks, EncodedBlock::extras));
    }

    private static double[] joined(List<EncodedBlock> blocks, Function<EncodedBlock, double[]> part) {
        DoubleBuffer all = DoubleBuffer.allocate(
                blocks.stream().mapToInt(block -> part.apply(block).length).sum());
        blocks.forEach(block -> all.put(part.apply(block)));
        return all.array();
    }
}
