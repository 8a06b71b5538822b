package org.entente.participant.session;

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
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.stereotype.Component;

/** Finds sessions: every unfinished one is in memory, and an ended one is read from the database. */
@Component
final class Sessions {
    /** A member that missed a success asks for it by itself, so its last frames need not be kept for long. */
    private static final Duration SUCCESS_DELIVERED = Duration.ofMinutes(1);

    private final Facilities site;
    private final Map<UUID, Runner> live = new ConcurrentHashMap<>();
    private final Map<UUID, Future<?>> forgetting = new ConcurrentHashMap<>();

    Sessions(Facilities site) {
        this.site = site;
        site.metrics()
                .countSessions(state -> state.ended()
                        ? site.store().count(state)
                        : live.values().stream()
                                .filter(runner -> runner.status().state() == state)
                                .count());
    }

    /** A session that nobody finds until it is {@linkplain #add added}. Hold this object's lock from before until then. */
    Runner create(UUID id) {
        return new Runner(id, site, this::retire);
    }

    void add(Runner runner) {
        live.put(runner.id(), runner);
        // A link that failed meanwhile was reported only to the sessions that could be found.
        runner.post(new Event.LinksChanged());
    }

    synchronized Runner propose(Terms terms, Consent consent) {
        Runner runner = create(UUID.randomUUID());
        runner.propose(terms, consent);
        add(runner);
        return runner;
    }

    Optional<Runner> inMemory(UUID id) {
        return Optional.ofNullable(live.get(id));
    }

    /** Brings a stored session back into memory if need be. */
    synchronized Optional<Runner> restored(UUID id) {
        return inMemory(id)
                .or(() -> site.store().load(id).map(saved -> {
                    Runner runner = create(id);
                    runner.restore(saved);
                    add(runner);
                    return runner;
                }));
    }

    /**
     * Ends a session, on disk and towards the members, before it returns. One that is computing is not waited for: it
     * ends from its stored record, as it would after a crash.
     */
    void stop(Runner runner, SessionFailure why) {
        if (!runner.tryStop(why)) {
            endFromRecord(runner, why);
        }
    }

    /** Removes an ended session from this site. The row goes last, so that a crash leaves no file without an owner. */
    synchronized void delete(UUID id, long bytesSent) {
        State state = get(id).state();
        if (!state.ended()) {
            throw new ApiException(
                    ProblemType.WRONG_STATE, "The session is " + state + ", so it cannot be deleted. Cancel it first.");
        }
        inMemory(id).ifPresent(runner -> {
            runner.abandon();
            live.remove(id);
            forgetFramesLater(runner);
        });
        site.datasets().release(id);
        site.data().delete(site.files().folder(id));
        site.store().delete(id, state + ". This site had sent " + bytesSent + " bytes.");
    }

    List<Runner> unfinished() {
        return live.values().stream()
                .filter(runner -> !runner.status().state().ended())
                .toList();
    }

    Optional<Standing> find(UUID id) {
        return inMemory(id).map(Runner::standing).or(() -> site.store().standing(id));
    }

    Standing get(UUID id) {
        return find(id).orElseThrow(() -> new ApiException(
                ProblemType.NOT_FOUND,
                "There is no session " + id + " here. One that a peer has just proposed may still be on its way."));
    }

    List<SessionStore.Listed> before(long sequence, Set<State> states, int limit) {
        return site.store()
                .before(
                        sequence,
                        states,
                        limit,
                        stored -> inMemory(stored.id()).map(Runner::standing).orElse(stored));
    }

    /** Wakes every event stream. */
    void announceAll() {
        live.values().forEach(runner -> runner.changes().announce());
    }

    private synchronized void endFromRecord(Runner computing, SessionFailure why) {
        UUID id = computing.id();
        if (computing.equals(live.get(id))) {
            computing.abandon();
            Runner successor = create(id);
            successor.restore(site.store().load(id).orElseThrow(), new Event.Stop(why));
            add(successor);
            computing.changes().announce();
        }
    }

    private boolean retire(Runner runner) {
        if (!runner.idle() || !live.remove(runner.id(), runner)) {
            return false;
        }
        forgetFramesLater(runner);
        return true;
    }

    private void forgetFramesLater(Runner runner) {
        UUID id = runner.id();
        Duration wanted =
                runner.status().state() == State.SUCCEEDED ? SUCCESS_DELIVERED : SessionStore.FAILURES_REPEATED;
        Future<?> earlier = forgetting.put(id, site.workers().after(wanted, () -> {
            forgetting.remove(id);
            site.network().forget(id);
        }));
        if (earlier != null) {
            earlier.cancel(false);
        }
    }
}
