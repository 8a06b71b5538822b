package org.entente.federation.protocol;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.message.Frame;
import org.jspecify.annotations.Nullable;

/** One member's side of one training session. It takes events, from one thread at a time, and returns effects. */
public final class Session {
    private final UUID id;
    private final Host host;
    private final Inbox inbox = new Inbox();
    private final Outbox outbox;
    private @Nullable Membership membership;

    public Session(UUID id, Host host) {
        this.id = id;
        this.host = host;
        this.outbox = new Outbox(id, host.notary());
    }

    /** Null until a valid proposal is known. */
    public @Nullable Status status() {
        return membership == null ? null : membership.status();
    }

    /** Whatever a peer sends and whatever the flow throws comes back as effects. */
    public List<Effect> handle(Event event, Instant now) {
        try {
            dispatch(event, now);
            if (membership != null && !membership.closing().over()) {
                membership.settle(now);
            }
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            if (membership == null) {
                throw e;
            }
            membership.closing().fail(explain(e, membership.roster()));
        }
        return outbox.drain();
    }

    private void dispatch(Event event, Instant now) {
        if (event instanceof Event.Receive receive) {
            receive(receive.frame());
        } else if (membership != null) {
            if (!membership.closing().over()) {
                direct(membership, event, now);
            }
        } else if (event instanceof Event.Propose propose) {
            Notary notary = host.notary();
            var proposal = new Proposal(id, notary.name(), now, propose.terms());
            admit(new Board(notary, Signed.by(notary, Board.PROPOSAL, proposal)), true);
        } else if (event instanceof Event.Restore restore) {
            Memory memory = Memory.restore(restore.stored(), host.notary().name(), outbox);
            membership = new Membership(host, new Board(host.notary(), memory.proposal()), memory, inbox, outbox);
            membership.restarted();
        }
    }

    /** A change of rows needs nothing here: settling finds it. */
    private static void direct(Membership member, Event event, Instant now) {
        if (event instanceof Event.Compute) {
            member.compute();
        } else if (event instanceof Event.Tick) {
            member.tick(now);
        } else if (event instanceof Event.Approve) {
            member.approve();
        } else if (event instanceof Event.Stop stop) {
            member.closing().fail(stop.why());
        } else if (event instanceof Event.Hold hold) {
            member.hold(hold.held());
        } else if (event instanceof Event.LinksChanged) {
            member.linksChanged();
        }
    }

    private void receive(Frame frame) {
        Frame.Key key = frame.key();
        try {
            if (!key.session().equals(id) || (membership != null && !membership.includes(key.sender()))) {
                throw new Codec.Unreadable("a message of a session of which it is no member");
            }
            if (!key.kind().stepped()) {
                inbox.add(frame);
                byte[] message = inbox.take(key);
                if (message != null) {
                    hear(key, message);
                }
            } else if (membership != null && !membership.closing().over()) {
                membership.receive(frame);
            }
        } catch (Codec.Unreadable e) {
            outbox.add(new Effect.Refuse(key.sender(), String.valueOf(e.getMessage())));
        }
    }

    private void hear(Frame.Key key, byte[] message) {
        if (key.kind() == Frame.Kind.END) {
            Codec.Packed<Outcome.Notice> notice = Codec.unpack(message, Outcome.Notice.class);
            memberOf(notice.head().proposal(), key.sender())
                    .closing()
                    .hear(key.sender(), notice.head().outcome(), notice.tail());
            return;
        }
        Gossip gossip = Codec.read(message, Gossip.class);
        Membership member = memberOf(gossip.proposal(), key.sender());
        if (member.closing().over()) {
            member.closing().tell(List.of(key.sender()));
        } else {
            member.hear(key.sender(), gossip);
        }
    }

    private Membership memberOf(Signed proposal, String sender) {
        if (membership == null) {
            return admit(Board.invited(host.notary(), id, sender, proposal), false);
        }
        if (!membership.knows(proposal)) {
            throw new Codec.Unreadable("another proposal under this session's id");
        }
        return membership;
    }

    private Membership admit(Board board, boolean own) {
        var memory = new Memory(board.signedProposal(), board.members(), outbox);
        Membership admitted = new Membership(host, board, memory, inbox, outbox);
        membership = admitted;
        admitted.vet();
        if (own) {
            admitted.approve();
        } else {
            memory.store();
        }
        admitted.linksChanged();
        return admitted;
    }

    private SessionFailure explain(Throwable thrown, List<String> roster) {
        String self = host.notary().name();
        if (thrown instanceof SessionFailure failure) {
            return failure;
        }
        if (thrown instanceof BadMessage bad) {
            String sender = roster.get(bad.sender());
            outbox.add(new Effect.Refuse(sender, String.valueOf(bad.getMessage())));
            return new SessionFailure(
                    Cause.BAD_MESSAGE,
                    sender + " sent " + self + " " + bad.getMessage() + ". Ask its operator to check that site.");
        }
        outbox.add(new Effect.Fault(thrown));
        return thrown instanceof OutOfMemoryError
                ? new SessionFailure(Cause.LIMIT_EXCEEDED, self + " ran out of memory. Give it a larger heap (-Xmx).")
                : new SessionFailure(
                        Cause.INTERNAL_ERROR,
                        self + " met an internal error (" + thrown.getClass().getSimpleName() + "). See its log.");
    }
}
