package org.entente.federation.analysis.summary;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.LongStream;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.member.Member;
import org.entente.federation.rows.CountPass;
import org.entente.federation.rows.GroupSplit;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableBlock;

/** How many of one site's rows are sure to belong to as many people as the members' strictest policy asks of a cell. */
final class FewestRows {
    /** Groups that share a counter only make the answer more careful. */
    private static final int COUNTERS = 1 << 18;

    private FewestRows() {}

    /** With {@code group}, one row more than the largest groups have that are together still too few people. */
    static int of(Member member, AgreedSchema schema) {
        int people = schema.columns().fewestCells();
        int group = schema.own().roles().group();
        if (group < 0) {
            return people;
        }
        long[] sizes = member.rows().run(new GroupSizes(schema.own().sampling(), group));
        long rows = 1
                + LongStream.of(sizes)
                        .sorted()
                        .skip(Math.max(0, COUNTERS - (people - 1)))
                        .sum();
        return (int) Math.max(people, Math.min(rows, Integer.MAX_VALUE));
    }

    private record GroupSizes(Sampling sampling, int column) implements CountPass<TableBlock> {
        @Override
        public long[] over(TableBlock block) {
            long[] sizes = new long[COUNTERS];
            for (SampledCursor rows = sampling.read(block); rows.nextTraining(); ) {
                // Rows without a group could all be one person's.
                sizes[
                        Math.floorMod(
                                GroupSplit.hash(requireNonNullElse(rows.cells().text(column), "")), COUNTERS)]++;
            }
            return sizes;
        }
    }
}
