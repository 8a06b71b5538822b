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
    private final ReceivedFrames received = new ReceivedFrames();
    private final PendingEffects effects;
    private @Nullable MemberStateMachine machine;

    public Session(UUID id, Host host) {
        this.id = id;
        this.host = host;
        this.effects = new PendingEffects(id, host.notary());
    }

    /** Null until a valid proposal is known. */
    public @Nullable Status status() {
        return machine == null ? null : machine.status();
    }

    /** Whatever a peer sends and whatever the flow throws comes back as effects. */
    public List<Effect> handle(Event event, Instant now) {
        try {
            dispatch(event, now);
            if (machine != null && !machine.closer().ended()) {
                machine.settle(now);
            }
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            if (machine == null) {
                throw e;
            }
            machine.closer().fail(toFailure(e, machine.roster()));
        }
        return effects.drain();
    }

    private void dispatch(Event event, Instant now) {
        if (event instanceof Event.Receive receive) {
            receive(receive.frame());
        } else if (machine != null) {
            if (!machine.closer().ended()) {
                dispatchLocal(machine, event, now);
            }
        } else if (event instanceof Event.Propose propose) {
            admit(sign(propose.terms(), now), true);
        } else if (event instanceof Event.ProposeUnapproved propose) {
            SignedStatements statements = sign(propose.terms(), now);
            admit(statements, false);
            // A proposal otherwise travels with its proposer's join.
            effects.gossip(statements.members(), statements.everything(false, null));
        } else if (event instanceof Event.Restore restore) {
            DurableState durable =
                    DurableState.restore(restore.stored(), host.notary().name(), effects);
            machine = new MemberStateMachine(
                    host, new SignedStatements(host.notary(), durable.proposal()), durable, received, effects);
            machine.restarted();
        }
    }

    /** {@link Event.RowsChanged} has no branch, since {@link MemberStateMachine#settle} compares the rows' versions. */
    private static void dispatchLocal(MemberStateMachine member, Event event, Instant now) {
        if (event instanceof Event.Compute) {
            member.compute();
        } else if (event instanceof Event.Tick) {
            member.tick(now);
        } else if (event instanceof Event.Approve) {
            member.approve();
        } else if (event instanceof Event.Stop stop) {
            member.closer().fail(stop.why());
        } else if (event instanceof Event.Hold hold) {
            member.hold(hold.held());
        } else if (event instanceof Event.LinksChanged) {
            member.linksChanged();
        }
    }

    private void receive(Frame frame) {
        Frame.Key key = frame.key();
        try {
            if (!key.session().equals(id) || (machine != null && !machine.includes(key.sender()))) {
                throw new ProtocolCodec.Unreadable("a message of a session of which it is no member");
            }
            if (!key.kind().stepped()) {
                received.add(frame);
                byte[] message = received.take(key);
                if (message != null) {
                    hear(key, message);
                }
            } else if (machine != null && !machine.closer().ended()) {
                machine.receive(frame);
            }
        } catch (ProtocolCodec.Unreadable e) {
            effects.add(new Effect.Refuse(key.sender(), String.valueOf(e.getMessage())));
        }
    }

    private void hear(Frame.Key key, byte[] message) {
        if (key.kind() == Frame.Kind.END) {
            ProtocolCodec.Packed<FinalOutcome.Notice> notice = ProtocolCodec.unpack(message, FinalOutcome.Notice.class);
            machineFor(notice.head().proposal(), key.sender())
                    .closer()
                    .hear(key.sender(), notice.head().outcome(), notice.tail());
            return;
        }
        GossipMessage gossip = ProtocolCodec.read(message, GossipMessage.class);
        MemberStateMachine member = machineFor(gossip.proposal(), key.sender());
        if (member.closer().ended()) {
            // A member that still gossips has missed the ending.
            member.closer().tell(List.of(key.sender()));
        } else {
            member.hear(key.sender(), gossip);
        }
    }

    private MemberStateMachine machineFor(SignedEnvelope proposal, String sender) {
        if (machine == null) {
            return admit(SignedStatements.invited(host.notary(), id, sender, proposal), false);
        }
        if (!machine.knows(proposal)) {
            throw new ProtocolCodec.Unreadable("another proposal under this session's id");
        }
        return machine;
    }

    private SignedStatements sign(Terms terms, Instant now) {
        Notary notary = host.notary();
        var proposal = new Proposal(id, notary.name(), now, terms);
        return new SignedStatements(notary, SignedEnvelope.by(notary, SignedStatements.PROPOSAL, proposal));
    }

    private MemberStateMachine admit(SignedStatements statements, boolean approved) {
        var durable = new DurableState(statements.signedProposal(), statements.members(), effects);
        MemberStateMachine admitted = new MemberStateMachine(host, statements, durable, received, effects);
        machine = admitted;
        admitted.vet();
        if (approved) {
            admitted.approve();
        } else {
            durable.store();
        }
        admitted.linksChanged();
        return admitted;
    }

    private SessionFailure toFailure(Throwable thrown, List<String> roster) {
        String self = host.notary().name();
        if (thrown instanceof SessionFailure failure) {
            return failure;
        }
        if (thrown instanceof BadMessage bad) {
            String sender = roster.get(bad.sender());
            effects.add(new Effect.Refuse(sender, String.valueOf(bad.getMessage())));
            return new SessionFailure(
                    Cause.BAD_MESSAGE,
                    sender + " sent " + self + " " + bad.getMessage() + ". Ask its operator to check that site.");
        }
        effects.add(new Effect.Fault(thrown));
        return thrown instanceof OutOfMemoryError
                ? new SessionFailure(Cause.LIMIT_EXCEEDED, self + " ran out of memory. Give it a larger heap (-Xmx).")
                : new SessionFailure(
                        Cause.INTERNAL_ERROR,
                        self + " met an internal error (" + thrown.getClass().getSimpleName() + "). See its log.");
    }
}
