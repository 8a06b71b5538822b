package org.entente.participant.session;

import org.entente.federation.protocol.Notary;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.policy.Ledger;
import org.entente.participant.policy.Policies;
import org.entente.participant.store.DataDir;
import org.springframework.stereotype.Component;

/** What every session at this site shares. */
@Component
record Facilities(
        Notary notary,
        PeerNetwork network,
        Workers workers,
        Admission admission,
        SessionStore store,
        SessionFiles files,
        SessionMetrics metrics,
        Publisher publisher,
        Datasets datasets,
        Policies policies,
        Ledger ledger,
        DataDir data) {}
