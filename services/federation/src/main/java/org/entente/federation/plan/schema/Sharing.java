package org.entente.federation.plan.schema;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.entente.federation.algorithm.Overlap;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Topic;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.digest.Digests;
import org.entente.svm.model.Target;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Which of a site's rows other sites hold too.
 *
 * @param shares 1/m for a row that m sites hold
 * @param overlap present when rows were matched by their identifiers
 */
public record Sharing(double[] shares, @Nullable Overlap overlap) {

    public static Flow<Sharing> find(SessionSpec spec, Seat seat, Table table, int[] classes) {
        String identifiers = spec.overlap();
        if (identifiers != null) {
            return matched(seat, table, identifiers, classes);
        }
        double[] shares = new double[classes.length];
        Arrays.fill(shares, 1);
        String copies = spec.copies();
        if (copies != null) {
            int column = Outline.column(seat, table, "copies", copies);
            Cursor cursor = table.cursor();
            for (int row = 0; cursor.next(); row++) {
                double held = classes[row] == Target.NONE ? 1 : cursor.number(column);
                if (!(held >= 1 && held <= spec.members().size() && held == Math.rint(held))) {
                    throw unfit(seat, copies, "a whole number from 1 to the number of members in every row");
                }
                shares[row] = 1 / held;
            }
        }
        return Flow.done(new Sharing(shares, null));
    }

    /** The hashes travel sorted, so they say nothing of the rows' order. A member can still test a guess. */
    private static Flow<Sharing> matched(Seat seat, Table table, String column, int[] classes) {
        long[] hashes = hashes(seat, table, column, classes);
        long[] sorted = IntStream.range(0, hashes.length)
                .filter(row -> classes[row] != Target.NONE)
                .mapToLong(row -> hashes[row])
                .sorted()
                .toArray();
        if (!rising(sorted)) {
            throw unfit(seat, column, "a different identifier in every row");
        }
        ByteBuffer own = ByteBuffer.allocate(sorted.length * Long.BYTES);
        own.asLongBuffer().put(sorted);
        return Flow.gather(Topic.IDENTIFIERS, own.array()).map(shown -> among(all(shown), hashes, classes));
    }

    private static long[] hashes(Seat seat, Table table, String name, int[] classes) {
        int column = Outline.column(seat, table, "overlap", name);
        MessageDigest digest = Digests.sha256();
        long[] hashes = new long[classes.length];
        Cursor cursor = table.cursor();
        for (int row = 0; cursor.next(); row++) {
            String identifier = cursor.text(column);
            if (identifier != null) {
                byte[] salted = (seat.seed() + ":" + Names.key(identifier)).getBytes(StandardCharsets.UTF_8);
                hashes[row] = ByteBuffer.wrap(digest.digest(salted)).getLong();
            } else if (classes[row] != Target.NONE) {
                throw unfit(seat, name, "an identifier in every row");
            }
        }
        return hashes;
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

    private static Sharing among(long[] all, long[] hashes, int[] classes) {
        int[] starts = IntStream.rangeClosed(0, all.length)
                .filter(at -> at == 0 || at == all.length || all[at] != all[at - 1])
                .toArray();
        long[] distinct = Arrays.stream(starts, 0, starts.length - 1)
                .mapToLong(at -> all[at])
                .toArray();
        int[] positions = new int[hashes.length];
        int[] copies = new int[hashes.length];
        Arrays.setAll(positions, row -> classes[row] == Target.NONE ? -1 : Arrays.binarySearch(distinct, hashes[row]));
        Arrays.setAll(copies, row -> positions[row] < 0 ? 1 : starts[positions[row] + 1] - starts[positions[row]]);
        double[] shares = Arrays.stream(copies).mapToDouble(held -> 1.0 / held).toArray();
        return new Sharing(shares, new Overlap(distinct.length, positions, copies));
    }

    private static boolean rising(long[] values) {
        return IntStream.range(1, values.length).allMatch(at -> values[at - 1] < values[at]);
    }

    private static SessionFailure unfit(Seat seat, String column, String need) {
        return new SessionFailure(
                SessionFailure.Cause.SCHEMA_MISMATCH,
                "At " + seat.name() + ", column '" + column + "' needs " + need + ". Correct the dataset there.");
    }
}
