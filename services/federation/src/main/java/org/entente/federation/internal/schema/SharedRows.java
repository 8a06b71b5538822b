package org.entente.federation.internal.schema;

import static java.util.Objects.requireNonNull;

import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.algorithm.Overlap;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;
import org.entente.federation.rows.Pass;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.SampledCursor;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.rows.TableBlock;
import org.entente.svm.digest.Digests;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that several sites hold, by salted hashes of the column that the spec's {@code overlap} names. It is the
 * one step that sends something for each row, which a site's policy must allow.
 *
 * @param distinct the federation's hashes, ascending
 * @param copies how many sites hold each
 */
public record SharedRows(long salt, int column, long[] distinct, int[] copies) implements RowValue {

    /** The hashes travel sorted, so they say nothing of the rows' order. A member can still test a guess. */
    public static Flow<SharedRows> find(Member member, Sampling sampling) {
        String name = requireNonNull(member.spec().overlap());
        int column = ColumnRoles.find(member.name(), member.rows().shape(), "overlap", name);
        long salt = member.seat().seed();
        List<OptionalLong> hashes = member.rows().run(new Hashes(sampling, salt, column));
        long[] sorted =
                hashes.stream().flatMapToLong(OptionalLong::stream).sorted().toArray();
        if (sorted.length < RowCensus.of(member.rows(), sampling).training()) {
            throw RowCensus.unfit(member, name, "an identifier in every row");
        }
        if (!rising(sorted)) {
            throw RowCensus.unfit(member, name, "a different identifier in every row");
        }
        ByteBuffer own = ByteBuffer.allocate(sorted.length * Long.BYTES);
        own.asLongBuffer().put(sorted);
        return Flow.gather(Topic.IDENTIFIERS, own.array()).map(shown -> counted(salt, column, all(shown)));
    }

    /** A row's share: 1/m if m sites hold it. */
    @Override
    public Reader bind(Table table) {
        MessageDigest digest = Digests.sha256();
        return (cells, row) -> 1.0 / copiesAt(place(hash(digest, salt, cells.text(column))));
    }

    /** Where each of this site's rows stands among the federation's, for the methods that need it. */
    public Overlap overlap(SiteRows rows, Sampling sampling) {
        int[] places = rows.run(new Hashes(sampling, salt, column)).stream()
                .mapToInt(this::place)
                .toArray();
        return new Overlap(
                distinct.length,
                places,
                Arrays.stream(places).map(this::copiesAt).toArray());
    }

    private int place(OptionalLong hash) {
        return hash.isEmpty() ? -1 : Math.max(-1, Arrays.binarySearch(distinct, hash.getAsLong()));
    }

    private int copiesAt(int place) {
        return place < 0 ? 1 : copies[place];
    }

    private static OptionalLong hash(MessageDigest digest, long salt, @Nullable String identifier) {
        if (identifier == null) {
            return OptionalLong.empty();
        }
        byte[] salted = (salt + ":" + Names.key(identifier)).getBytes(StandardCharsets.UTF_8);
        return OptionalLong.of(ByteBuffer.wrap(digest.digest(salted)).getLong());
    }

    private static long[] all(List<byte[]> shown) {
        return IntStream.range(0, shown.size())
                .mapToObj(member -> {
                    long[] hashes = new long[shown.get(member).length / Long.BYTES];
                    ByteBuffer.wrap(shown.get(member)).asLongBuffer().get(hashes);
                    if (shown.get(member).length % Long.BYTES != 0 || !rising(hashes)) {
                        throw new BadMessage(member, "hashes of identifiers that are cut short or out of order");
                    }
                    return hashes;
                })
                .flatMapToLong(LongStream::of)
                .sorted()
                .toArray();
    }

    private static SharedRows counted(long salt, int column, long[] all) {
        int[] starts = IntStream.rangeClosed(0, all.length)
                .filter(at -> at == 0 || at == all.length || all[at] != all[at - 1])
                .toArray();
        return new SharedRows(
                salt,
                column,
                Arrays.stream(starts, 0, starts.length - 1)
                        .mapToLong(at -> all[at])
                        .toArray(),
                IntStream.range(1, starts.length)
                        .map(at -> starts[at] - starts[at - 1])
                        .toArray());
    }

    private static boolean rising(long[] values) {
        return IntStream.range(1, values.length).allMatch(at -> values[at - 1] < values[at]);
    }

    /** A hash for each row that is trained on and has an identifier. It runs on local rows only. */
    private record Hashes(Sampling sampling, long salt, int column) implements Pass<TableBlock, List<OptionalLong>> {

        @Override
        public List<OptionalLong> over(TableBlock block) {
            MessageDigest digest = Digests.sha256();
            List<OptionalLong> hashes = new ArrayList<>();
            for (SampledCursor rows = sampling.read(block); rows.next(); ) {
                hashes.add(hash(digest, salt, rows.trains() ? rows.cells().text(column) : null));
            }
            return hashes;
        }

        @Override
        public List<OptionalLong> merge(List<OptionalLong> earlier, List<OptionalLong> later) {
            earlier.addAll(later);
            return earlier;
        }
    }
}
