package org.entente.participant.session;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Terms;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One session in memory, from its proposal or a restart until shortly after its end. Any thread may call it. */
final class Runner {
    private static final Logger log = LoggerFactory.getLogger(Runner.class);

    /** The other members' last words come soon after an end, and each would otherwise restore the session. */
    private static final Duration LINGER = Duration.ofSeconds(3);

    private static final Duration STOP_PATIENCE = Duration.ofMillis(250);
    private static final long MAX_BACKLOG_BYTES = 32 << 20;
    private static final int COST_OF_A_FRAME = 1024;

    private final UUID id;
    private final Facilities site;
    private final Predicate<Runner> retire;
    private final Mailbox mailbox;
    private final SiteHost host;
    private final Driver driver;
    private final Changes changes = new Changes();
    private final AtomicLong backlog = new AtomicLong();
    private volatile @Nullable Shown shown;
    private volatile boolean abandoned;
    private boolean held;
    private boolean ended;

    /** What other threads see: it is replaced only once an event's effects have been carried out. */
    private record Shown(Status status, @Nullable Consent consent, Notes notes) {}

    /** @param retire takes the session out of memory, unless it is still wanted */
    Runner(UUID id, Facilities site, Predicate<Runner> retire) {
        this.id = id;
        this.site = site;
        this.retire = retire;
        this.mailbox = new Mailbox(id, site.workers()::handle);
        Checkpoints checkpoints = site.files().checkpoints(id);
        this.host = new SiteHost(id, site, checkpoints);
        this.driver = new Driver(id, site, host, checkpoints, this::post);
    }

    UUID id() {
        return id;
    }

    Status status() {
        return requireNonNull(shown).status;
    }

    @Nullable
    Consent consent() {
        return requireNonNull(shown).consent;
    }

    Standing standing() {
        Shown now = requireNonNull(shown);
        return Standing.of(now.status, now.consent, now.notes);
    }

    Changes changes() {
        return changes;
    }

    boolean idle() {
        return mailbox.empty();
    }

    void propose(Terms terms, Consent consent) {
        mailbox.run(() -> {
            bind(consent);
            try {
                raise(new Event.Propose(terms));
            } catch (RuntimeException e) {
                host.release();
                throw e;
            }
        });
    }

    /** What a frame of an unknown session would do. Nothing is done yet, and nothing is stored. */
    Invitation consider(Frame frame) {
        List<Effect> effects = driver.handle(new Event.Receive(frame));
        return new Invitation(driver.status(), effects);
    }

    /** @param status null unless the frame held a valid proposal */
    record Invitation(@Nullable Status status, List<Effect> effects) {}

    void accept(Invitation invitation) {
        mailbox.run(() -> carryOut(invitation.effects));
    }

    /** Takes up the stored record and then the given events, and carries out their effects together. */
    void restore(SessionStore.Saved saved, Event... next) {
        mailbox.run(() -> {
            driver.remember(saved);
            host.consent(saved.consent());
            List<Effect> effects = new ArrayList<>(driver.handle(new Event.Restore(saved.record())));
            for (Event event : next) {
                effects.addAll(driver.handle(event));
            }
            carryOut(effects);
        });
    }

    /** Does nothing if this site has approved already, or the session has ended. */
    void approve(Consent consent) {
        mailbox.run(() -> {
            if (host.consent() == null && !ended) {
                bind(consent);
                raise(new Event.Approve());
            }
        });
    }

    /** False, with nothing done, if the session is in the middle of a long computation. */
    boolean tryStop(SessionFailure why) {
        return mailbox.tryRun(STOP_PATIENCE, () -> raise(new Event.Stop(why))) && !abandoned;
    }

    /** From now on this object has no effect, as if the process had crashed. A computation under way runs out. */
    synchronized void abandon() {
        abandoned = true;
        host.close();
    }

    void rowsChanged() {
        mailbox.post(() -> {
            host.rowsChanged();
            raise(new Event.RowsChanged());
        });
    }

    /** False if too many frames already wait for the end of a computation. */
    boolean offer(Frame frame) {
        long cost = (long) frame.size() + COST_OF_A_FRAME;
        if (backlog.addAndGet(cost) > MAX_BACKLOG_BYTES) {
            backlog.addAndGet(-cost);
            return false;
        }
        mailbox.post(() -> {
            backlog.addAndGet(-cost);
            raise(new Event.Receive(frame));
        });
        return true;
    }

    void post(Event event) {
        if (event instanceof Event.Compute) {
            site.workers().compute(() -> mailbox.run(() -> raise(event)));
        } else {
            mailbox.post(() -> raise(event));
        }
    }

    private void bind(Consent consent) {
        site.datasets().pin(consent.dataset(), id);
        host.consent(consent);
    }

    private void raise(Event event) {
        if (!abandoned && !site.workers().stopped()) {
            carryOut(driver.handle(event));
        }
    }

    private synchronized void carryOut(List<Effect> effects) {
        if (abandoned || site.workers().stopped()) {
            return;
        }
        driver.carryOut(effects);
        Status status = requireNonNull(driver.status());
        Shown before = shown;
        shown = new Shown(status, host.consent(), driver.notes());
        if (before == null || before.status.state() != status.state()) {
            logState(status);
        }
        changes.announce();
        queueOrRun();
        if (status.state().ended() && !ended) {
            ended = true;
            driver.stopTicking();
            site.metrics().ended(id);
            linger();
            release();
        }
    }

    /** A session that is not busy keeps its last answer, since being held is part of what makes it not busy. */
    private synchronized void queueOrRun() {
        Status status = status();
        if (abandoned || !status.busy()) {
            site.admission().leave(status.proposal());
        } else if (held != site.admission().mustQueue(status.proposal(), () -> mailbox.post(this::queueOrRun))) {
            held = !held;
            raise(new Event.Hold(held));
        }
    }

    private void release() {
        try {
            host.release();
        } catch (RuntimeException e) {
            log.warn("The session's rows and checkpoints could not be given up yet: {}", e.toString());
        }
    }

    private void linger() {
        var unused = site.workers().after(LINGER, () -> mailbox.post(this::settle));
    }

    private void settle() {
        if (abandoned) {
            return;
        }
        try {
            driver.saveIfUnsaved();
            host.release();
            host.forgetReport();
            site.store().settle(id);
            if (retire.test(this)) {
                return;
            }
        } catch (RuntimeException e) {
            log.debug("The session cannot be put away yet.", e);
        }
        linger();
    }

    private static void logState(Status status) {
        Status.Ending ending = status.ending();
        String awaited = status.waitingFor().stream()
                .map(wait -> " " + wait.member() + ": " + wait.error())
                .collect(Collectors.joining());
        log.info(
                "The session {} is {}.{}",
                status.proposal().session(),
                status.state(),
                ending == null ? awaited : " " + ending.detail());
    }
}
