package org.entente.participant.session.run;

import java.util.UUID;
import java.util.function.Predicate;
import org.entente.federation.protocol.Notary;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.dataset.Lakes;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.policy.Ledger;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.store.SessionFiles;
import org.entente.participant.session.store.SessionStore;
import org.entente.participant.store.DataDir;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Puts one session's objects together, and gives each the services that it needs. */
@Component
final class SessionActorFactory {
    private final Notary notary;
    private final PeerNetwork network;
    private final Datasets datasets;
    private final Lakes lakes;
    private final Policies policies;
    private final Ledger ledger;
    private final DataDir data;
    private final SessionFiles files;
    private final SessionStore store;
    private final SessionThreads threads;
    private final AdmissionQueue admission;
    private final SessionMetrics metrics;
    private final ApplicationEventPublisher events;
    private final ModelPublisher publisher;

    SessionActorFactory(
            Notary notary,
            PeerNetwork network,
            Datasets datasets,
            Lakes lakes,
            Policies policies,
            Ledger ledger,
            DataDir data,
            SessionFiles files,
            SessionStore store,
            SessionThreads threads,
            AdmissionQueue admission,
            SessionMetrics metrics,
            ApplicationEventPublisher events,
            ModelPublisher publisher) {
        this.notary = notary;
        this.network = network;
        this.datasets = datasets;
        this.lakes = lakes;
        this.policies = policies;
        this.ledger = ledger;
        this.data = data;
        this.files = files;
        this.store = store;
        this.threads = threads;
        this.admission = admission;
        this.metrics = metrics;
        this.events = events;
        this.publisher = publisher;
    }

    /** @param retire takes the session out of memory, unless it is still wanted */
    SessionActor create(UUID id, Predicate<SessionActor> retire) {
        var host = new SiteHost(id, notary, network, datasets, lakes, policies, ledger, data, files);
        var rounds = new RoundTimer(id, files.rounds(id), metrics);
        return new SessionActor(
                id,
                host,
                threads,
                admission,
                store,
                metrics,
                events,
                retire,
                later -> new EffectExecutor(
                        id, host, store, files.checkpoints(id), rounds, publisher, network, threads, later));
    }
}
