package org.entente.participant.session;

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
import org.entente.participant.store.DataDir;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives one session its events and carries out its effects. Only the holder of the mailbox's turn may call it. */
final class Driver {
    private static final Logger log = LoggerFactory.getLogger(Driver.class);

    /** A peer that sends nonsense cannot crowd out the session's own warnings. */
    private static final int MAX_REFUSALS = 20;

    private final UUID id;
    private final Facilities site;
    private final SiteHost host;
    private final Checkpoints checkpoints;
    private final Rounds rounds;
    private final Consumer<Event> later;
    private Session session;
    private Notes notes = Notes.NONE;
    private byte @Nullable [] record;
    private boolean unsaved;
    private boolean brokenDown;
    private int refusals;
    private @Nullable Future<?> wake;

    /** @param later raises an event in a turn of its own */
    Driver(UUID id, Facilities site, SiteHost host, Checkpoints checkpoints, Consumer<Event> later) {
        this.id = id;
        this.site = site;
        this.host = host;
        this.checkpoints = checkpoints;
        this.rounds = new Rounds(id, site.files().rounds(id), site.metrics());
        this.later = later;
        this.session = new Session(id, host);
    }

    @Nullable
    Status status() {
        return session.status();
    }

    Notes notes() {
        return notes;
    }

    void remember(SessionStore.Saved saved) {
        notes = saved.standing().notes();
        record = saved.record();
    }

    List<Effect> handle(Event event) {
        long began = System.nanoTime();
        List<Effect> effects = session.handle(event, Instant.now());
        if (event instanceof Event.Compute) {
            rounds.computed(known().epoch(), began);
        }
        return effects;
    }

    /**
     * What must be durable comes first, in one write. Then come the frames, so that the others work while this site
     * writes its checkpoint. A failure ends the session, or is thrown if nothing of the session is stored yet.
     */
    void carryOut(List<Effect> effects) {
        try {
            effects.forEach(this::note);
            lastRecord(effects).ifPresent(this::save);
            effects.forEach(this::dispatch);
            effects.forEach(this::journal);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (record == null) {
                throw e;
            }
            breakDown(record, e);
        }
    }

    /** Stores an ending for which there was no room before. */
    void saveIfUnsaved() {
        if (unsaved) {
            save(requireNonNull(record));
        }
    }

    void stopTicking() {
        if (wake != null) {
            wake.cancel(false);
        }
    }

    private void note(Effect effect) {
        if (effect instanceof Effect.Warn warn) {
            notes = notes.warn(warn.warning());
        } else if (effect instanceof Effect.Refuse refuse && refusals < MAX_REFUSALS) {
            refusals++;
            String warning = refuse.peer() + " sent " + refuse.what() + ". It was refused.";
            log.warn("{}", warning);
            notes = notes.warn(warning);
        } else if (effect instanceof Effect.Publish publish) {
            notes = site.publisher().publish(known(), requireNonNull(host.consent()), publish, notes);
        } else if (effect instanceof Effect.Fault fault) {
            if (DataDir.isFull(fault.cause())) {
                throw new IllegalStateException("The computation ran out of disk.", fault.cause());
            }
            log.error("The session met an internal error.", fault.cause());
        }
    }

    private void save(byte[] newest) {
        Status status = known();
        if (status.state().ended()) {
            notes = notes.ended(Instant.now());
        }
        site.store().save(Standing.of(status, host.consent(), notes), newest, host.consent());
        record = newest;
        unsaved = false;
    }

    private void dispatch(Effect effect) {
        if (effect instanceof Effect.Send send) {
            site.network().send(send.peer(), send.frame());
        } else if (effect instanceof Effect.Abandon abandon) {
            site.network().abandon(id, abandon.beforeEpoch());
        } else if (effect instanceof Effect.Compute) {
            later.accept(new Event.Compute());
        } else if (effect instanceof Effect.Wake at) {
            stopTicking();
            wake = site.workers().after(Duration.between(Instant.now(), at.at()), () -> later.accept(new Event.Tick()));
        }
    }

    private void journal(Effect effect) {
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
    private void breakDown(byte[] lastStored, Throwable cause) {
        if (site.workers().stopped()) {
            return;
        }
        log.error("The session cannot go on, since its state cannot be stored.", cause);
        session = new Session(id, host);
        handle(new Event.Restore(lastStored));
        List<Effect> ending = handle(new Event.Stop(explain(cause)));
        // Members that got the model answer with it, and storing it would fail again, without end.
        if (!brokenDown) {
            brokenDown = true;
            ending.forEach(this::dispatch);
        }
        record = lastRecord(ending).orElse(lastStored);
        unsaved = true;
        try {
            checkpoints.erase();
            saveIfUnsaved();
        } catch (RuntimeException e) {
            log.warn("The session's end cannot be stored yet: {}", e.toString());
        }
    }

    private SessionFailure explain(Throwable cause) {
        String self = site.notary().name();
        if (cause instanceof OutOfMemoryError) {
            return new SessionFailure(Cause.LIMIT_EXCEEDED, self + " ran out of memory. Give it a larger heap (-Xmx).");
        }
        return DataDir.isFull(cause)
                ? new SessionFailure(
                        Cause.STORAGE_FULL,
                        "The disk at " + self + " is full. Make room in its data folder, and propose again.")
                : new SessionFailure(Cause.INTERNAL_ERROR, self + " could not store the session's state. See its log.");
    }

    private Status known() {
        return requireNonNull(session.status());
    }

    private static Optional<byte[]> lastRecord(List<Effect> effects) {
        return effects.stream()
                .filter(Effect.Persist.class::isInstance)
                .map(effect -> ((Effect.Persist) effect).stored())
                .reduce((earlier, next) -> next);
    }
}
