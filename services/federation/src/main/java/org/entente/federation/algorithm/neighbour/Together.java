package org.entente.federation.algorithm.neighbour;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;

/**
 * Runs several flows in the messages of one, so that a method is written for one classifier and K of them still share
 * their rounds. At each step the unfinished flows must all ask for a sum, or all for an exchange on the same edges.
 */
@API(status = API.Status.INTERNAL)
public final class Together {
    private Together() {}

    /** Runs the flows for their effects. */
    public static Flow<?> all(List<? extends Flow<?>> flows) {
        List<? extends Flow<?>> open =
                flows.stream().filter(flow -> !(flow instanceof Flow.Done<?>)).toList();
        if (open.size() <= 1) {
            return open.isEmpty() ? Flow.done(true) : open.get(0);
        }
        Flow<List<Flow<?>>> step = open.get(0) instanceof Flow.Sum<?>
                ? sum(open.stream().<Flow.Sum<?>>map(Flow.Sum.class::cast).toList())
                : exchange(open.stream()
                        .<Flow.Exchange<?>>map(Flow.Exchange.class::cast)
                        .toList());
        return step.then(next -> all(next).map(ignored -> true));
    }

    private static Flow<List<Flow<?>>> sum(List<Flow.Sum<?>> sums) {
        Term[] terms = sums.stream().flatMap(sum -> sum.terms().stream()).toArray(Term[]::new);
        return Flow.sum(sums.get(0).topic(), terms).map(totals -> {
            List<Flow<?>> next = new ArrayList<>();
            int at = 0;
            for (Flow.Sum<?> sum : sums) {
                next.add(sum.next()
                        .apply(Arrays.copyOfRange(totals, at, at + sum.terms().size())));
                at += sum.terms().size();
            }
            return next;
        });
    }

    private static Flow<List<Flow<?>>> exchange(List<Flow.Exchange<?>> parts) {
        Map<Integer, byte[]> joined = new TreeMap<>();
        for (int member : parts.get(0).to().keySet()) {
            joined.put(
                    member,
                    join(parts.stream()
                            .map(part -> Objects.requireNonNull(part.to().get(member)))
                            .toList()));
        }
        return Flow.exchangeBytes(joined, parts.get(0).from()).map(arrived -> {
            Map<Integer, List<byte[]>> pieces = new TreeMap<>();
            arrived.forEach((member, bytes) -> pieces.put(member, split(member, bytes, parts.size())));
            return IntStream.range(0, parts.size())
                    .<Flow<?>>mapToObj(k -> {
                        Map<Integer, byte[]> own = new TreeMap<>();
                        pieces.forEach((member, all) -> own.put(member, all.get(k)));
                        return parts.get(k).next().apply(own);
                    })
                    .toList();
        });
    }

    /** Each piece after its length. */
    private static byte[] join(List<byte[]> pieces) {
        long size =
                pieces.stream().mapToLong(piece -> Integer.BYTES + piece.length).sum();
        requireFits(size);
        ByteBuffer joined = ByteBuffer.allocate((int) size);
        pieces.forEach(piece -> joined.putInt(piece.length).put(piece));
        return joined.array();
    }

    private static List<byte[]> split(int sender, byte[] bytes, int count) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<byte[]> pieces = new ArrayList<>();
        while (pieces.size() < count) {
            int length = in.remaining() < Integer.BYTES ? -1 : in.getInt();
            if (length < 0 || length > in.remaining()) {
                throw new BadMessage(sender, "a message that does not hold " + count + " whole parts");
            }
            byte[] piece = new byte[length];
            in.get(piece);
            pieces.add(piece);
        }
        BadMessage.requireLength(sender, bytes, in.position());
        return pieces;
    }

    /** Ends the session if a message of that many bytes cannot be sent. */
    public static void requireFits(long bytes) {
        if (bytes > Term.MAX_MESSAGE_BYTES) {
            throw new SessionFailure(
                    SessionFailure.Cause.LIMIT_EXCEEDED,
                    "A message to a neighbour would take " + bytes + " bytes, and the limit is "
                            + Term.MAX_MESSAGE_BYTES + ". Train with fewer features or classes, or with auto.");
        }
    }
}
