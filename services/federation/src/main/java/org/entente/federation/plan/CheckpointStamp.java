package org.entente.federation.plan;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.svm.digest.Digests;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Target;
import org.entente.svm.table.Names;

/**
 * Stamps a method's checkpoints with what their entries mean: the protocol version, the features, the classes
 * and C. When the rows of an
 * online session bring a new level, index or class, the stamp changes at every member and training starts afresh.
 * Means and scales are no part of it, since a state under the old ones is still a good start.
 */
final class CheckpointStamp implements Journal {

    private final Journal journal;
    private final double[] stamp;

    private CheckpointStamp(Journal journal, double[] stamp) {
        this.journal = journal;
        this.stamp = stamp;
    }

    /** The seat to hand to the method. */
    static Seat guard(Seat seat, Encoding encoding, Target target, double c) {
        double[] stamp = stamp(seat.protocol(), encoding, target, c);
        Seat.Resume stored = seat.resume();
        Seat.Resume usable = null;
        if (stored != null && Arrays.equals(stored.state().vectors().get(0), stamp)) {
            List<double[]> vectors = stored.state().vectors();
            var state = new Snapshot(stored.state().round(), vectors.subList(1, vectors.size()));
            usable = new Seat.Resume(state, stored.sameRows());
        }
        return seat.with(new CheckpointStamp(seat.journal(), stamp), usable);
    }

    private static double[] stamp(int protocol, Encoding encoding, Target target, double c) {
        MessageDigest digest = Digests.sha256();
        Stream.concat(
                        encoding.features().stream().map(CheckpointStamp::meaning),
                        target.classes().stream().map(Names::key))
                .forEach(name -> digest.update((name + '\0').getBytes(StandardCharsets.UTF_8)));
        ByteBuffer hash = ByteBuffer.wrap(digest.digest());
        return new double[] {protocol, c, encoding.width(), hash.getInt(), hash.getInt(), hash.getInt()};
    }

    private static String meaning(Feature feature) {
        return feature instanceof Feature.Level level
                ? level.column() + '=' + Names.key(level.level())
                : feature.column();
    }

    @Override
    public void checkpoint(Snapshot state) {
        List<double[]> vectors = new ArrayList<>(state.vectors());
        vectors.add(0, stamp);
        journal.checkpoint(new Snapshot(state.round(), vectors));
    }

    @Override
    public void round(Progress progress) {
        journal.round(progress);
    }

    @Override
    public void warn(String warning) {
        journal.warn(warning);
    }
}
