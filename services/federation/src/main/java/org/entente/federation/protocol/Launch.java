package org.entente.federation.protocol;

import java.nio.ByteBuffer;
import java.security.PrivateKey;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Topic;
import org.entente.federation.sum.Masks;
import org.entente.federation.topology.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Turns an epoch that its whole roster has joined into a run: the masks, the checkpoint to resume from, and the flow.
 *
 * <p>The result is agreed as in single-decree Paxos, with epochs for ballots. Each member stores it, and then confirms
 * it to all. Once one member has seen every confirmation, any later roster holds a member that stored it, and that
 * epoch agrees on the stored result in place of training again. So no crash or partition yields two models.
 */
final class Launch implements Journal {
    private final Host host;
    private final Board board;
    private final Memory memory;
    private final Outbox outbox;
    private final List<Join> joins;
    private final Wire wire;
    private final int self;
    private final int version;
    private final long membersDigest;
    private final long rowsDigest;

    Launch(Host host, Board board, Memory memory, List<Join> joins, int version, Inbox inbox, Outbox outbox) {
        this.host = host;
        this.board = board;
        this.memory = memory;
        this.outbox = outbox;
        this.joins = joins;
        this.version = version;
        String name = host.notary().name();
        this.wire = new Wire(board.proposal().session(), memory.epoch(), memory.roster(), name, inbox, outbox);
        this.self = memory.roster().indexOf(name);
        this.membersDigest = digestOf(memory.roster(), version);
        this.rowsDigest =
                Codec.shortDigest(Codec.write(joins.stream().map(Join::rows).toList()));
    }

    Run start(Topology topology, PrivateKey key) {
        byte[] proposal = Codec.sha256(board.signedProposal().content());
        byte[] context = ByteBuffer.allocate(proposal.length + Integer.BYTES)
                .put(proposal)
                .putInt(memory.epoch())
                .array();
        var masks = new Masks(self, key, joins.stream().map(Join::key).toList(), context);
        var seat = new Seat(
                memory.roster(), self, topology, ByteBuffer.wrap(proposal).getLong(), this, null, version);
        return new Run(seat, masks, wire, outbox, () -> candidate(seat).then(this::agree));
    }

    @Override
    public void round(Progress progress) {
        outbox.add(new Effect.Report(progress));
    }

    @Override
    public void checkpoint(Snapshot state) {
        var checkpoint = new Checkpoint(memory.epoch(), wire.step(), membersDigest, rowsDigest);
        outbox.add(new Effect.Save(checkpoint, state.toBytes()));
    }

    @Override
    public void warn(String warning) {
        outbox.add(new Effect.Warn(warning));
    }

    /** Each version names its checkpoints differently, so that none, release 1 included, can resume another's. */
    private static long digestOf(List<String> roster, int version) {
        return Codec.shortDigest(Codec.write(version == ProtocolVersion.FIRST ? roster : List.of(version, roster)));
    }

    private Flow<byte[]> candidate(Seat seat) {
        int holder = IntStream.range(0, joins.size())
                .boxed()
                .max(Comparator.comparingInt(member -> joins.get(member).prepared()))
                .orElseThrow();
        if (board.terms().online() || joins.get(holder).prepared() == 0) {
            return host.start(board.proposal(), seat.with(this, resume()));
        }
        return Flow.gather(Topic.AGREEMENT, holder == self ? memory.result() : new byte[0])
                .map(shown -> shown.get(holder));
    }

    private Seat.@Nullable Resume resume() {
        return joins.get(self).checkpoints().stream()
                .filter(checkpoint -> checkpoint.members() == membersDigest
                        && joins.stream().allMatch(join -> join.checkpoints().contains(checkpoint)))
                .max(Comparator.comparingInt(Checkpoint::epoch).thenComparingLong(Checkpoint::step))
                .map(newest -> new Seat.Resume(Snapshot.fromBytes(host.load(newest)), newest.rows() == rowsDigest))
                .orElse(null);
    }

    private Flow<byte[]> agree(byte[] result) {
        memory.prepare(result);
        byte[] digest = Codec.sha256(result);
        return Flow.gather(Topic.AGREEMENT, digest).map(digests -> {
            for (int member = 0; member < digests.size(); member++) {
                if (!Arrays.equals(digest, digests.get(member))) {
                    throw new SessionFailure(
                            SessionFailure.Cause.BAD_MESSAGE,
                            memory.roster().get(member) + " and "
                                    + memory.roster().get(self)
                                    + " arrived at different models. Check that they run the same release.");
                }
            }
            return result;
        });
    }
}
