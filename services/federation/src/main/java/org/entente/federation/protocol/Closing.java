package org.entente.federation.protocol;

import java.util.List;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.message.Frame;

/** Brings every member to the same end: it spreads a failure, and answers a member that missed a success. */
final class Closing {
    private static final byte[] NO_RESULT = {};

    private final String self;
    private final Board board;
    private final Memory memory;
    private final Epochs epochs;
    private final Outbox outbox;

    Closing(String self, Board board, Memory memory, Epochs epochs, Outbox outbox) {
        this.self = self;
        this.board = board;
        this.memory = memory;
        this.epochs = epochs;
        this.outbox = outbox;
    }

    boolean over() {
        return memory.outcome() != null;
    }

    /** Every member of the roster has stored this result. */
    void agreed(byte[] result) {
        if (board.terms().online()) {
            memory.publish();
            return;
        }
        end(new Outcome(memory.epoch(), memory.roster(), null), result);
        tell(board.members().stream()
                .filter(member -> !memory.roster().contains(member))
                .toList());
    }

    /** Publishes a version of an online model whose last confirmation the next epoch overtook. */
    void catchUp() {
        if (memory.prepared() > memory.published()
                && board.joins().stream().anyMatch(join -> join.published() == memory.prepared())) {
            memory.publish();
        }
    }

    void fail(SessionFailure why) {
        if (!over()) {
            var ending = new Status.Ending(self, why.reason(), why.detail());
            end(new Outcome(memory.epoch(), memory.roster(), ending), NO_RESULT);
            tell(board.members());
        }
    }

    void hear(String sender, Outcome theirs, byte[] result) {
        Outcome own = memory.outcome();
        if (own != null && own.beats(theirs)) {
            tell(List.of(sender));
        } else if (theirs.beats(own)) {
            boolean success = theirs.ending() == null;
            if (success
                    && (memory.epoch() == 0
                            || board.terms().online()
                            || !board.terms().allows(theirs.roster()))) {
                throw new Codec.Unreadable("a result that the session cannot have reached");
            }
            end(theirs, success ? result : NO_RESULT);
            repeatFailure();
        }
    }

    /** A member that waits asks for a success by itself, but one that has ended otherwise asks for nothing. */
    void repeatFailure() {
        Outcome outcome = memory.outcome();
        if (outcome != null && outcome.ending() != null) {
            tell(board.members());
        }
    }

    void tell(List<String> members) {
        Outcome outcome = memory.outcome();
        if (outcome != null && !members.isEmpty()) {
            var notice = new Outcome.Notice(board.signedProposal(), outcome);
            outbox.announce(members, Frame.Kind.END, Codec.pack(notice, memory.result()));
        }
    }

    private void end(Outcome outcome, byte[] result) {
        epochs.stop();
        if (outcome.ending() != null) {
            outbox.add(new Effect.Abandon(Integer.MAX_VALUE));
        }
        memory.end(outcome, result);
    }
}
