package org.entente.federation.rows;

import java.io.Reader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.entente.svm.table.Cursor;

/**
 * Keeps the rows of a group together. Groups that have the same set of labels are dealt on their own, in the order in
 * which they first appear, which keeps each class's share as far as whole groups can.
 *
 * @param folds by the hash of the group. It is empty at a site with too many groups to list, where the hash itself is
 *     the rank, and so many groups even the shares out
 */
public record GroupSplit(Dealing dealing, int column, Map<Long, Byte> folds) implements RowSplit {

    private static final int MOST_GROUPS = 200_000;
    private static final int RANK_BITS = 30;

    /** It takes one pass. {@code label} is the column of classes, or −1 if there is none. */
    public static GroupSplit of(SiteRows rows, RowFilter filter, int column, int label, Dealing dealing) {
        Map<Long, Long> labelSets = rows.run(new LabelSets(filter, column, label));
        Map<Long, Byte> folds = new HashMap<>();
        Map<Long, Long> dealt = new HashMap<>();
        if (labelSets.size() <= MOST_GROUPS) {
            labelSets.forEach((group, labels) ->
                    folds.put(group, (byte) dealing.fold(dealt.merge(labels, 1L, Long::sum) - 1)));
        }
        return new GroupSplit(dealing, column, folds);
    }

    /** A 64-bit FNV-1a hash of a group's name. It only tells groups apart within this site, and protects nothing. */
    public static long hash(String name) {
        long hash = 0xCBF29CE484222325L;
        for (int at = 0; at < name.length(); at++) {
            hash = (hash ^ Character.toLowerCase(name.charAt(at))) * 0x100000001B3L;
        }
        return new SplittableRandom(hash).nextLong();
    }

    @Override
    public Reader open(TableBlock block) {
        return (cells, row) -> {
            long group = group(cells, column, row);
            Byte listed = folds.get(group);
            return listed != null ? listed : dealing.fold(group >>> (Long.SIZE - RANK_BITS));
        };
    }

    /** A row without a group is a group of its own. */
    private static long group(Cursor cells, int column, long row) {
        String name = cells.text(column);
        return name == null ? new SplittableRandom(row).nextLong() : hash(name);
    }

    /** For each group, a bit for each of its labels. It stops listing groups once there are too many. */
    private record LabelSets(RowFilter filter, int column, int label) implements Pass<TableBlock, Map<Long, Long>> {

        @Override
        public Map<Long, Long> over(TableBlock block) {
            Map<Long, Long> sets = new LinkedHashMap<>();
            SampledCursor rows = Sampling.ALL.filtered(filter).read(block);
            while (sets.size() <= MOST_GROUPS && rows.nextTraining()) {
                String text = label < 0 ? null : rows.cells().text(label);
                // Two bits a label, so that two labels are seldom taken for one.
                long bits = text == null ? 0 : hash(text);
                sets.merge(
                        group(rows.cells(), column, rows.row()),
                        1L << bits | 1L << (bits >>> Byte.SIZE),
                        (a, b) -> a | b);
            }
            return sets;
        }

        @Override
        public Map<Long, Long> merge(Map<Long, Long> earlier, Map<Long, Long> later) {
            if (earlier.size() <= MOST_GROUPS) {
                later.forEach((group, labels) -> earlier.merge(group, labels, (a, b) -> a | b));
            }
            return earlier;
        }
    }
}
