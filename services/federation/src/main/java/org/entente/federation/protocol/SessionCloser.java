package org.entente.federation.protocol;

import java.util.List;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.message.Frame;

/** Brings every member to the same end: it spreads a failure, and answers a member that missed a success. */
final class SessionCloser {
    private static final byte[] NO_RESULT = {};

    private final String self;
    private final SignedStatements statements;
    private final DurableState durable;
    private final EpochTracker epochs;
    private final PendingEffects effects;

    SessionCloser(
            String self,
            SignedStatements statements,
            DurableState durable,
            EpochTracker epochs,
            PendingEffects effects) {
        this.self = self;
        this.statements = statements;
        this.durable = durable;
        this.epochs = epochs;
        this.effects = effects;
    }

    boolean ended() {
        return durable.outcome() != null;
    }

    /** Called once every member of the roster has confirmed that it has stored this result. */
    void agreed(byte[] result) {
        if (statements.terms().online()) {
            durable.publish();
            return;
        }
        end(new FinalOutcome(durable.epoch(), durable.roster(), null), result);
        // The roster sees the confirmations itself. Only the members that were left out need to be told.
        tell(statements.members().stream()
                .filter(member -> !durable.roster().contains(member))
                .toList());
    }

    /** Publishes an online result whose confirmations this member missed, once another's join shows it was agreed. */
    void catchUp() {
        if (durable.prepared() > durable.published()
                && statements.joins().stream().anyMatch(join -> join.published() == durable.prepared())) {
            durable.publish();
        }
    }

    void fail(SessionFailure why) {
        if (!ended()) {
            var ending = new Status.Ending(self, why.reason(), why.detail());
            end(new FinalOutcome(durable.epoch(), durable.roster(), ending), NO_RESULT);
            tell(statements.members());
        }
    }

    /** Takes in another member's ending. Whichever of the two is stronger holds at both. */
    void hear(String sender, FinalOutcome theirs, byte[] result) {
        FinalOutcome own = durable.outcome();
        if (own != null && own.beats(theirs)) {
            tell(List.of(sender));
        } else if (theirs.beats(own)) {
            // No success is possible without this site's approval, in an online session, or by too few members.
            boolean success = theirs.ending() == null;
            if (success
                    && (durable.epoch() == 0
                            || statements.terms().online()
                            || !statements.terms().allows(theirs.roster()))) {
                throw new ProtocolCodec.Unreadable("a result that the session cannot have reached");
            }
            end(theirs, success ? result : NO_RESULT);
            repeatFailure();
        }
    }

    /**
     * Tells all members if the session has ended without a model. A member that knows of a success answers with it.
     * A success needs no repeating, since a member that still waits probes for it.
     */
    void repeatFailure() {
        FinalOutcome outcome = durable.outcome();
        if (outcome != null && outcome.ending() != null) {
            tell(statements.members());
        }
    }

    void tell(List<String> members) {
        FinalOutcome outcome = durable.outcome();
        if (outcome != null && !members.isEmpty()) {
            var notice = new FinalOutcome.Notice(statements.signedProposal(), outcome);
            effects.announce(members, Frame.Kind.END, ProtocolCodec.pack(notice, durable.result()));
        }
    }

    private void end(FinalOutcome outcome, byte[] result) {
        epochs.stop();
        if (outcome.ending() != null) {
            // After a success the queued frames stay, since other members still need the last confirmations.
            effects.add(new Effect.Abandon(Integer.MAX_VALUE));
        }
        durable.end(outcome, result);
    }
}
