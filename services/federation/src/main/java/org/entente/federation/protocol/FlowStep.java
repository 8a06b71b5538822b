package org.entente.federation.protocol;

import java.util.Set;
import org.entente.federation.flow.Flow;

/** One request of a flow (a sum, a gather or an exchange) while its messages travel. */
interface FlowStep<T> {
    /** Takes in what has arrived, passes on what it can, and says whether the answer is there. */
    boolean advance();

    /** The members from which a message is due. */
    Set<Integer> awaited();

    /** Hands the answer to the flow, which computes until its next request. */
    Flow<T> resume();
}
