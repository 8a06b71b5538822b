package org.entente.participant.session.run;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.protocol.Terms;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.peer.Refusal;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionFiles;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.session.store.SessionStore;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Finds sessions: every unfinished one is in memory, and an ended one is read from the database. Whatever creates,
 * replaces or deletes an actor holds this object's lock, so that no session has two. Finding one takes no lock.
 */
@Component
public final class SessionRegistry {
    /** A member that missed a success asks for it by itself, so its last frames need not be kept for long. */
    private static final Duration SUCCESS_DELIVERED = Duration.ofMinutes(1);

    private final SessionActorFactory actors;
    private final SessionStore store;
    private final SessionFiles files;
    private final Datasets datasets;
    private final DataDir data;
    private final PeerNetwork network;
    private final SessionThreads threads;
    private final Map<UUID, SessionActor> live = new ConcurrentHashMap<>();
    private final Map<UUID, Future<?>> forgetting = new ConcurrentHashMap<>();

    /** Gives a new actor the proposal that a peer sent, and stores it. */
    interface Opening {
        void open(SessionActor actor) throws Refusal;
    }

    SessionRegistry(
            SessionActorFactory actors,
            SessionStore store,
            SessionFiles files,
            Datasets datasets,
            DataDir data,
            PeerNetwork network,
            SessionThreads threads,
            SessionMetrics metrics) {
        this.actors = actors;
        this.store = store;
        this.files = files;
        this.datasets = datasets;
        this.data = data;
        this.network = network;
        this.threads = threads;
        metrics.countSessions(state -> state.ended()
                ? store.count(state)
                : live.values().stream()
                        .filter(actor -> actor.status().state() == state)
                        .count());
    }

    /** Opens a session that a peer proposes. Empty, with nothing done, if this site has the session or has deleted it. */
    synchronized Optional<SessionActor> openIfNew(UUID id, Opening opening) throws Refusal {
        if (live.containsKey(id) || store.has(id) || store.deleted(id)) {
            return Optional.empty();
        }
        SessionActor actor = create(id);
        opening.open(actor);
        add(actor);
        return Optional.of(actor);
    }

    /** With no consent, the members get the proposal and this site approves later like any of them. */
    public synchronized SessionActor propose(Terms terms, @Nullable DatasetConsent consent) {
        SessionActor actor = create(UUID.randomUUID());
        actor.propose(terms, consent);
        add(actor);
        return actor;
    }

    public Optional<SessionActor> inMemory(UUID id) {
        return Optional.ofNullable(live.get(id));
    }

    /** Brings a stored session back into memory if need be. */
    synchronized Optional<SessionActor> restored(UUID id) {
        return inMemory(id)
                .or(() -> store.load(id).map(saved -> {
                    SessionActor actor = create(id);
                    actor.restore(saved);
                    add(actor);
                    return actor;
                }));
    }

    /**
     * Ends a session, on disk and towards the members, before it returns. One that is computing is not waited for: it
     * ends from its stored record, as it would after a crash.
     */
    public void stop(SessionActor actor, SessionFailure why) {
        if (!actor.tryStop(why)) {
            endFromRecord(actor, why);
        }
    }

    /** Removes an ended session from this site. The row goes last, so that a crash leaves no file without an owner. */
    public synchronized void delete(UUID id, long bytesSent) {
        State state = get(id).state();
        if (!state.ended()) {
            throw new ApiException(
                    ProblemType.WRONG_STATE, "The session is " + state + ", so it cannot be deleted. Cancel it first.");
        }
        inMemory(id).ifPresent(actor -> {
            actor.abandon();
            live.remove(id);
            forgetFramesLater(actor);
        });
        datasets.release(id);
        data.delete(files.folder(id));
        store.delete(id, state + ". This site had sent " + bytesSent + " bytes.");
    }

    /** The unfinished sessions, and those that have just ended. */
    List<SessionActor> allInMemory() {
        return List.copyOf(live.values());
    }

    public List<SessionActor> unfinished() {
        return live.values().stream()
                .filter(actor -> !actor.status().state().ended())
                .toList();
    }

    /** An unfinished session that this finds is {@linkplain #inMemory in memory}. */
    public Optional<SessionSnapshot> find(UUID id) {
        return inMemory(id)
                .map(SessionActor::snapshot)
                .or(() -> store.snapshot(id).map(stored -> stored.state().ended() ? stored : onceOpened(stored)));
    }

    /** A new session is stored a moment before its actor is added, and this monitor is held all that while. */
    private synchronized SessionSnapshot onceOpened(SessionSnapshot stored) {
        return inMemory(stored.id()).map(SessionActor::snapshot).orElse(stored);
    }

    public SessionSnapshot get(UUID id) {
        return find(id).orElseThrow(() -> new ApiException(
                ProblemType.NOT_FOUND,
                "There is no session " + id + " here. One that a peer has just proposed may still be on its way."));
    }

    public List<SessionStore.ListedSession> before(long sequence, Set<State> states, int limit) {
        return store.before(
                sequence,
                states,
                limit,
                stored -> inMemory(stored.id()).map(SessionActor::snapshot).orElse(stored));
    }

    /** Wakes every event stream. */
    public void announceAll() {
        live.values().forEach(actor -> actor.changes().announce());
    }

    /** Nobody finds the actor until it is {@linkplain #add added}. */
    private SessionActor create(UUID id) {
        return actors.create(id, this::retire);
    }

    private void add(SessionActor actor) {
        live.put(actor.id(), actor);
        // A link that failed meanwhile was reported only to the sessions that could be found.
        actor.post(new Event.LinksChanged());
    }

    private synchronized void endFromRecord(SessionActor computing, SessionFailure why) {
        UUID id = computing.id();
        // Another caller may have replaced the actor already, and has then ended the session.
        if (computing.equals(live.get(id))) {
            computing.abandon();
            SessionActor successor = create(id);
            successor.restore(store.load(id).orElseThrow(), new Event.Stop(why));
            add(successor);
            computing.changes().announce();
        }
    }

    private boolean retire(SessionActor actor) {
        if (!actor.idle() || !live.remove(actor.id(), actor)) {
            return false;
        }
        forgetFramesLater(actor);
        return true;
    }

    private void forgetFramesLater(SessionActor actor) {
        UUID id = actor.id();
        Duration wanted =
                actor.status().state() == State.SUCCEEDED ? SUCCESS_DELIVERED : SessionStore.FAILURES_REPEATED;
        Future<?> earlier = forgetting.put(id, threads.after(wanted, () -> {
            forgetting.remove(id);
            network.forget(id);
        }));
        if (earlier != null) {
            earlier.cancel(false);
        }
    }
}
