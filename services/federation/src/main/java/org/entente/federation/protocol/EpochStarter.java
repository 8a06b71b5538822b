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
 * Turns an epoch that its whole roster has joined into a runner: the masks, the checkpoint to resume from, and the flow.
 *
 * <p>The result is agreed as in single-decree Paxos, with epochs for ballots. Each member stores it, and then confirms
 * it to all. Once one member has seen every confirmation, any later roster holds a member that stored it, and that
 * epoch agrees on the stored result in place of training again. So no crash or partition yields two models.
 */
final class EpochStarter implements Journal {
    private final Host host;
    private final SignedStatements statements;
    private final DurableState durable;
    private final PendingEffects effects;
    private final List<JoinStatement> joins;
    private final StepChannel channel;
    private final int self;
    private final int version;
    private final long membersDigest;
    private final long rowsDigest;

    EpochStarter(
            Host host,
            SignedStatements statements,
            DurableState durable,
            List<JoinStatement> joins,
            int version,
            ReceivedFrames received,
            PendingEffects effects) {
        this.host = host;
        this.statements = statements;
        this.durable = durable;
        this.effects = effects;
        this.joins = joins;
        this.version = version;
        String name = host.notary().name();
        this.channel = new StepChannel(
                statements.proposal().session(), durable.epoch(), durable.roster(), name, received, effects);
        this.self = durable.roster().indexOf(name);
        this.membersDigest = digestOf(durable.roster(), version);
        this.rowsDigest = ProtocolCodec.shortDigest(
                ProtocolCodec.write(joins.stream().map(JoinStatement::rows).toList()));
    }

    FlowRunner start(Topology topology, PrivateKey key) {
        byte[] proposal = ProtocolCodec.sha256(statements.signedProposal().content());
        byte[] context = ByteBuffer.allocate(proposal.length + Integer.BYTES)
                .put(proposal)
                .putInt(durable.epoch())
                .array();
        var masks = new Masks(self, key, joins.stream().map(JoinStatement::key).toList(), context);
        var seat = new Seat(
                durable.roster(), self, topology, ByteBuffer.wrap(proposal).getLong(), this, null, version);
        return new FlowRunner(
                seat, masks, channel, effects, () -> candidate(seat).then(this::agree));
    }

    @Override
    public void round(Progress progress) {
        effects.add(new Effect.Report(progress));
    }

    @Override
    public void checkpoint(Snapshot state) {
        var checkpoint = new Checkpoint(durable.epoch(), channel.step(), membersDigest, rowsDigest);
        effects.add(new Effect.Save(checkpoint, state.toBytes()));
    }

    @Override
    public void warn(String warning) {
        effects.add(new Effect.Warn(warning));
    }

    /** Each version names its checkpoints differently, so that none, release 1 included, can resume another's. */
    private static long digestOf(List<String> roster, int version) {
        return ProtocolCodec.shortDigest(
                ProtocolCodec.write(version == ProtocolVersion.FIRST ? roster : List.of(version, roster)));
    }

    /** The result to agree on: the newest that some member has stored or, if there is none, a newly trained one. */
    private Flow<byte[]> candidate(Seat seat) {
        int holder = IntStream.range(0, joins.size())
                .boxed()
                .max(Comparator.comparingInt(member -> joins.get(member).prepared()))
                .orElseThrow();
        if (statements.terms().online() || joins.get(holder).prepared() == 0) {
            return host.start(statements.proposal(), seat.with(this, resume()));
        }
        return Flow.gather(Topic.AGREEMENT, holder == self ? durable.result() : new byte[0])
                .map(shown -> shown.get(holder));
    }

    /** The newest checkpoint that the whole roster holds, and that it made together in this protocol version. */
    private Seat.@Nullable Resume resume() {
        return joins.get(self).checkpoints().stream()
                .filter(checkpoint -> checkpoint.members() == membersDigest
                        && joins.stream().allMatch(join -> join.checkpoints().contains(checkpoint)))
                .max(Comparator.comparingInt(Checkpoint::epoch).thenComparingLong(Checkpoint::step))
                .map(newest -> new Seat.Resume(Snapshot.fromBytes(host.load(newest)), newest.rows() == rowsDigest))
                .orElse(null);
    }

    private Flow<byte[]> agree(byte[] result) {
        durable.prepare(result);
        byte[] digest = ProtocolCodec.sha256(result);
        return Flow.gather(Topic.AGREEMENT, digest).map(digests -> {
            for (int member = 0; member < digests.size(); member++) {
                if (!Arrays.equals(digest, digests.get(member))) {
                    throw new SessionFailure(
                            SessionFailure.Cause.BAD_MESSAGE,
                            durable.roster().get(member) + " and "
                                    + durable.roster().get(self)
                                    + " arrived at different models. Check that they run the same release.");
                }
            }
            return result;
        });
    }
}
