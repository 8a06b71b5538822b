package org.entente.participant.session.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Session;
import org.entente.federation.protocol.Status;
import org.entente.participant.peer.PeerNetwork;
import org.entente.participant.session.store.CheckpointFiles;
import org.entente.participant.session.store.SessionOutcome;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.session.store.SessionStore;
import org.entente.participant.store.DataDir;
import org.entente.svm.table.ClosedTable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;

/** Gives one session its events and carries out its effects. Only the holder of the mailbox's turn may call it. */
final class EffectExecutor {
    private static final Logger log = LoggerFactory.getLogger(EffectExecutor.class);

    /** A peer that sends nonsense cannot crowd out the session's own warnings. */
    private static final int MAX_REFUSALS = 20;

    private final UUID id;
    private final SiteHost host;
    private final SessionStore store;
    private final CheckpointFiles checkpoints;
    private final RoundTimer rounds;
    private final ModelPublisher publisher;
    private final PeerNetwork network;
    private final SessionThreads threads;
    private final Consumer<Event> later;
    private Session session;
    private SessionOutcome outcome = SessionOutcome.NONE;

    /** What the protocol last asked to have stored, or null while nothing of the session is. */
    private byte @Nullable [] record;

    private boolean endingUnsaved;
    private boolean failureAnnounced;
    private int refusals;
    private @Nullable Future<?> nextTick;

    /** @param later raises an event in a turn of its own */
    EffectExecutor(
            UUID id,
            SiteHost host,
            SessionStore store,
            CheckpointFiles checkpoints,
            RoundTimer rounds,
            ModelPublisher publisher,
            PeerNetwork network,
            SessionThreads threads,
            Consumer<Event> later) {
        this.id = id;
        this.host = host;
        this.store = store;
        this.checkpoints = checkpoints;
        this.rounds = rounds;
        this.publisher = publisher;
        this.network = network;
        this.threads = threads;
        this.later = later;
        this.session = new Session(id, host);
    }

    /** Null until the protocol has taken up a valid proposal. */
    @Nullable
    Status status() {
        return session.status();
    }

    SessionOutcome outcome() {
        return outcome;
    }

    void restoreFrom(SessionStore.StoredSession saved) {
        outcome = saved.snapshot().outcome();
        record = saved.record();
    }

    List<Effect> handle(Event event) {
        long began = System.nanoTime();
        List<Effect> effects = session.handle(event, Instant.now());
        if (event instanceof Event.Compute) {
            rounds.computed(knownStatus().epoch(), began);
        }
        return effects;
    }

    /**
     * What must be durable comes first, in one write. Then come the frames, so that the others work while this site
     * writes its checkpoint. A failure ends the session, or is thrown if nothing of the session is stored yet.
     */
    void carryOut(List<Effect> effects) {
        try {
            effects.forEach(this::noteWarning);
            effects.forEach(this::publishModel);
            lastRecord(effects).ifPresent(this::save);
            effects.forEach(this::dispatch);
            effects.forEach(this::writeProgress);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (record == null) {
                throw e;
            }
            endAfterFailure(record, e);
        }
    }

    /** Stores an ending for which there was no room before. */
    void saveEndingIfUnsaved() {
        if (endingUnsaved) {
            save(requireNonNull(record));
        }
    }

    /** Lets go of the protocol, and with it of any flow and its rows. No event may follow. */
    void discard() {
        session = new Session(id, host);
    }

    void stopTicking() {
        if (nextTick != null) {
            nextTick.cancel(false);
        }
    }

    private void noteWarning(Effect effect) {
        if (effect instanceof Effect.Warn warn) {
            outcome = outcome.warn(warn.warning());
        } else if (effect instanceof Effect.Refuse refuse && refusals < MAX_REFUSALS) {
            refusals++;
            String warning = refuse.peer() + " sent " + refuse.what() + ". It was refused.";
            log.warn("{}", warning);
            outcome = outcome.warn(warning);
        } else if (effect instanceof Effect.Fault fault) {
            // The protocol would end the session with an internal error. Thrown from here, it ends as a full disk.
            if (DataDir.isFull(fault.cause())) {
                throw new IllegalStateException("The computation ran out of disk.", fault.cause());
            }
            // An erasure closes the rows a moment before it stops their sessions.
            if (rowsErased(fault.cause())) {
                throw new IllegalStateException("The computation's rows were erased.", fault.cause());
            }
            log.error("The session met an internal error.", fault.cause());
        }
    }

    /** The model is stored before the record that names it, so a crash between the two only repeats this step. */
    private void publishModel(Effect effect) {
        if (effect instanceof Effect.Publish publish) {
            outcome = publisher.publish(knownStatus(), requireNonNull(host.consent()), publish, outcome);
        }
    }

    private void save(byte[] newest) {
        Status status = knownStatus();
        if (status.state().ended()) {
            outcome = outcome.ended(Instant.now());
        }
        store.save(SessionSnapshot.of(status, host.consent(), outcome), newest, host.consent());
        record = newest;
        endingUnsaved = false;
    }

    private void dispatch(Effect effect) {
        if (effect instanceof Effect.Send send) {
            network.send(send.peer(), send.frame());
        } else if (effect instanceof Effect.Abandon abandon) {
            network.abandon(id, abandon.beforeEpoch());
        } else if (effect instanceof Effect.Compute) {
            later.accept(new Event.Compute());
        } else if (effect instanceof Effect.Wake at) {
            stopTicking();
            nextTick = threads.after(Duration.between(Instant.now(), at.at()), () -> later.accept(new Event.Tick()));
        }
    }

    private void writeProgress(Effect effect) {
        if (effect instanceof Effect.Save save) {
            checkpoints.save(save.checkpoint(), save.state());
        } else if (effect instanceof Effect.Report report) {
            rounds.ended(report.progress());
        }
    }

    /**
     * The protocol is now ahead of the disk, so it goes back to its last record and ends from there. The members are
     * told even if the end cannot be stored: after a restart this site would learn it from them.
     */
    private void endAfterFailure(byte[] lastStored, Throwable cause) {
        // A write that fails because the process is stopping is no reason to end: the next start resumes the session.
        if (threads.stopped()) {
            return;
        }
        if (!rowsErased(cause)) {
            log.error("The session cannot go on, since its state cannot be stored.", cause);
        }
        session = new Session(id, host);
        handle(new Event.Restore(lastStored));
        List<Effect> ending = handle(new Event.Stop(explain(cause)));
        // Members that got the model answer with it, and storing it would fail again, without end.
        if (!failureAnnounced) {
            failureAnnounced = true;
            ending.forEach(this::dispatch);
        }
        record = lastRecord(ending).orElse(lastStored);
        endingUnsaved = true;
        try {
            checkpoints.erase();
            saveEndingIfUnsaved();
        } catch (RuntimeException e) {
            log.warn("The session's end cannot be stored yet: {}", e.toString());
        }
    }

    private SessionFailure explain(Throwable cause) {
        String self = host.notary().name();
        if (rowsErased(cause)) {
            return SiteHost.rowsGone(self);
        }
        if (cause instanceof OutOfMemoryError) {
            return new SessionFailure(Cause.LIMIT_EXCEEDED, self + " ran out of memory. Give it a larger heap (-Xmx).");
        }
        return DataDir.isFull(cause)
                ? new SessionFailure(
                        Cause.STORAGE_FULL,
                        "The disk at " + self + " is full. Make room in its data folder, and propose again.")
                : new SessionFailure(Cause.INTERNAL_ERROR, self + " could not store the session's state. See its log.");
    }

    private static boolean rowsErased(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure) instanceof ClosedTable;
    }

    private Status knownStatus() {
        return requireNonNull(session.status());
    }

    private static Optional<byte[]> lastRecord(List<Effect> effects) {
        return effects.stream()
                .filter(Effect.Persist.class::isInstance)
                .map(effect -> ((Effect.Persist) effect).stored())
                .reduce((earlier, next) -> next);
    }
}
