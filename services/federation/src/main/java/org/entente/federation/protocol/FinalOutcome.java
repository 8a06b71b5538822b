package org.entente.federation.protocol;

import java.util.List;
import org.entente.federation.protocol.Status.State;
import org.jspecify.annotations.Nullable;

/**
 * How a session ended. Members that end it at the same time may differ at first, and all settle on the strongest state.
 *
 * @param ending null for a success
 */
record FinalOutcome(int epoch, List<String> roster, Status.@Nullable Ending ending) {
    private static final List<State> WEAKEST_FIRST =
            List.of(State.FAILED, State.CANCELLED, State.REJECTED, State.SUCCEEDED);

    /** The head of an END frame's payload. The result of a success follows it. */
    record Notice(SignedEnvelope proposal, FinalOutcome outcome) {
        Notice {
            ProtocolCodec.present(proposal, outcome);
        }
    }

    FinalOutcome {
        roster = List.copyOf(roster);
    }

    State state() {
        if (ending == null) {
            return State.SUCCEEDED;
        }
        return switch (ending.cause()) {
            case CANCELLED -> State.CANCELLED;
            case REJECTED, POLICY_REFUSAL -> State.REJECTED;
            default -> State.FAILED;
        };
    }

    boolean beats(@Nullable FinalOutcome other) {
        return other == null || WEAKEST_FIRST.indexOf(state()) > WEAKEST_FIRST.indexOf(other.state());
    }
}
