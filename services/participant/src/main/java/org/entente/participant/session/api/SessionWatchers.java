package org.entente.participant.session.api;

import java.time.Duration;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.entente.participant.session.SessionLimits;
import org.entente.participant.session.run.ChangeSignal;
import org.entente.participant.session.run.SessionActor;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Lets requests sleep until a session changes. Each holds a thread of the web server, so their number is bounded. */
@Component
final class SessionWatchers {
    private final SessionRegistry sessions;
    private final Semaphore places;
    private volatile boolean closing;

    /** One request's place among those that wait. */
    final class Watcher implements AutoCloseable {
        private final UUID id;
        private final ChangeSignal changes;
        private long seen;

        private Watcher(UUID id) {
            this.id = id;
            this.changes = sessions.inMemory(id).map(SessionActor::changes).orElseGet(ChangeSignal::new);
        }

        SessionSnapshot look() {
            seen = changes.count();
            return sessions.get(id);
        }

        /** Whether nothing more will come: the session has ended, or the participant is stopping. */
        boolean isLast(SessionSnapshot session) {
            return session.state().ended() || closing;
        }

        /** Returns at once if the session has changed since the last {@link #look}. */
        void awaitChange(Duration patience) throws InterruptedException {
            changes.await(seen, patience);
        }

        @Override
        public void close() {
            places.release();
        }
    }

    SessionWatchers(SessionRegistry sessions, SessionLimits limits) {
        this.sessions = sessions;
        this.places = new Semaphore(limits.maxStreams());
    }

    Watcher watch(UUID id) {
        if (!places.tryAcquire()) {
            throw new ApiException(
                    ProblemType.TOO_MANY_REQUESTS,
                    "As many event streams and waiting requests are open as entente.sessions.max-streams allows."
                            + " Close one, or poll the session.");
        }
        return new Watcher(id);
    }

    /** Returns when the session has ended or the time is up. An online session has no end, so a new model counts as one. */
    void awaitEnd(UUID id, Duration patience) {
        SessionSnapshot first = sessions.get(id);
        if (patience.isZero() || first.state().ended()) {
            return;
        }
        boolean online = sessions.inMemory(id)
                .filter(actor -> actor.status().proposal().terms().online())
                .isPresent();
        long deadline = System.nanoTime() + patience.toNanos();
        try (Watcher watcher = watch(id)) {
            for (long left = patience.toNanos(); left > 0; left = deadline - System.nanoTime()) {
                SessionSnapshot now = watcher.look();
                if (watcher.isLast(now)
                        || (online
                                && !Objects.equals(
                                        now.outcome().result(), first.outcome().result()))) {
                    return;
                }
                watcher.awaitChange(Duration.ofNanos(left));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @EventListener(ContextClosedEvent.class)
    void wakeAll() {
        closing = true;
        sessions.announceAll();
    }
}
