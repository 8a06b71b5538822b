package org.entente.participant.session.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Event;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Terms;
import org.entente.participant.dataset.lake.PassProgress;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionOutcome;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.session.store.SessionStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;

/** One session in memory, from its proposal or a restart until shortly after its end. Any thread may call it. */
public final class SessionActor {
    private static final Logger log = LoggerFactory.getLogger(SessionActor.class);

    /** The other members' last words come soon after an end, and each would otherwise restore the session. */
    private static final Duration LINGER = Duration.ofSeconds(3);

    private static final Duration STOP_PATIENCE = Duration.ofMillis(250);
    private static final int COST_OF_A_FRAME = 1024;

    private final UUID id;
    private final SiteHost host;
    private final EffectExecutor executor;
    private final SessionThreads threads;
    private final AdmissionQueue admission;
    private final SessionStore store;
    private final SessionMetrics metrics;
    private final ApplicationEventPublisher events;
    private final Predicate<SessionActor> retire;
    private final SessionMailbox mailbox;
    private final ChangeSignal changes = new ChangeSignal();
    private volatile @Nullable VisibleState visible;
    private volatile Phase phase = Phase.LIVE;

    /** Whether the protocol was last told to queue. */
    private boolean queued;

    private enum Phase {
        /** The session has not ended. */
        LIVE,

        /** It has ended, and stays in memory for a moment to answer the other members. */
        LINGERING,

        /** Another actor has taken over, or the session is deleted. Nothing that this one computes takes effect. */
        ABANDONED
    }

    /** What other threads see: it is replaced only once an event's effects have been carried out. */
    private record VisibleState(Status status, @Nullable DatasetConsent consent, SessionOutcome outcome) {}

    /**
     * @param executor makes the executor, given the way to raise a later event
     * @param retire takes the session out of memory, unless it is still wanted
     */
    SessionActor(
            UUID id,
            SiteHost host,
            SessionThreads threads,
            AdmissionQueue admission,
            SessionStore store,
            SessionMetrics metrics,
            ApplicationEventPublisher events,
            Predicate<SessionActor> retire,
            Function<Consumer<Event>, EffectExecutor> executor) {
        this.id = id;
        this.host = host;
        this.threads = threads;
        this.admission = admission;
        this.store = store;
        this.metrics = metrics;
        this.events = events;
        this.retire = retire;
        this.mailbox = new SessionMailbox(id, threads::handle);
        this.executor = executor.apply(this::post);
        host.clusterWork().onWaitChange(this::announceWaitForCluster);
    }

    public UUID id() {
        return id;
    }

    public Status status() {
        return requireNonNull(visible).status;
    }

    @Nullable
    public DatasetConsent consent() {
        return requireNonNull(visible).consent;
    }

    public SessionSnapshot snapshot() {
        VisibleState now = requireNonNull(visible);
        return SessionSnapshot.of(
                host.clusterWork().shownIn(now.status, host.notary().name()), now.consent, now.outcome);
    }

    /** Null unless a pass is running on this site's Spark cluster. */
    public @Nullable PassProgress passUnderWay() {
        return host.clusterWork().passUnderWay();
    }

    private void announceWaitForCluster() {
        if (takesEffect()) {
            events.publishEvent(new SessionStateChanged(snapshot()));
            changes.announce();
        }
    }

    public ChangeSignal changes() {
        return changes;
    }

    boolean idle() {
        return mailbox.empty();
    }

    /** Whether the session cannot begin until this site approves it. */
    public boolean awaitsApprovalHere() {
        VisibleState now = requireNonNull(visible);
        return now.consent == null && !now.status.state().ended();
    }

    /** @param consent null if this site will approve later */
    void propose(Terms terms, @Nullable DatasetConsent consent) {
        mailbox.run(() -> {
            if (consent == null) {
                raise(new Event.ProposeUnapproved(terms));
                return;
            }
            host.giveConsent(consent);
            try {
                raise(new Event.Propose(terms));
            } catch (RuntimeException e) {
                host.release();
                throw e;
            }
        });
    }

    /** What a frame of an unknown session would do. Nothing is done yet, and nothing is stored. */
    UnstoredProposal consider(Frame frame) {
        List<Effect> effects = executor.handle(new Event.Receive(frame));
        return new UnstoredProposal(executor.status(), effects);
    }

    /** @param status null unless the frame held a valid proposal */
    record UnstoredProposal(@Nullable Status status, List<Effect> effects) {}

    void accept(UnstoredProposal proposal) {
        mailbox.run(() -> carryOut(proposal.effects));
    }

    /** Takes up the stored record and then the given events, and carries out their effects together. */
    void restore(SessionStore.StoredSession saved, Event... next) {
        mailbox.run(() -> {
            executor.restoreFrom(saved);
            host.restoreConsent(saved.consent());
            List<Effect> effects = new ArrayList<>(executor.handle(new Event.Restore(saved.record())));
            for (Event event : next) {
                effects.addAll(executor.handle(event));
            }
            carryOut(effects);
        });
    }

    /** Does nothing if this site has approved already, or the session has ended. */
    public void approve(DatasetConsent consent) {
        mailbox.run(() -> {
            if (host.consent() == null && phase == Phase.LIVE) {
                host.giveConsent(consent);
                raise(new Event.Approve());
            }
        });
    }

    /** False, with nothing done, if the session is in the middle of a long computation. */
    boolean tryStop(SessionFailure why) {
        return mailbox.tryRun(STOP_PATIENCE, () -> raise(new Event.Stop(why))) && phase != Phase.ABANDONED;
    }

    /** From now on this object has no effect, as if the process had crashed. A computation under way runs out. */
    synchronized void abandon() {
        phase = Phase.ABANDONED;
        host.abandon();
        // This gets its turn when that computation has returned.
        mailbox.post(() -> {
            executor.discard();
            host.unmapEncodedRows();
        });
    }

    /** The report can hold rows, and would otherwise stay until the session has settled. */
    void rowsErased() {
        host.deleteLocalReport();
    }

    void rowsChanged() {
        mailbox.post(() -> {
            host.rowsChanged();
            raise(new Event.RowsChanged());
        });
    }

    /** False if too many frames already wait for the end of a computation. */
    boolean offer(Frame frame) {
        return mailbox.offer((long) frame.size() + COST_OF_A_FRAME, () -> raise(new Event.Receive(frame)));
    }

    void post(Event event) {
        if (event instanceof Event.Compute) {
            threads.compute(() -> mailbox.run(() -> raise(event)));
        } else {
            mailbox.post(() -> raise(event));
        }
    }

    private boolean takesEffect() {
        return phase != Phase.ABANDONED && !threads.stopped();
    }

    private void raise(Event event) {
        if (takesEffect()) {
            carryOut(executor.handle(event));
        }
    }

    private synchronized void carryOut(List<Effect> effects) {
        // The computation that gave these effects may have run for minutes, during which the actor was abandoned.
        if (!takesEffect()) {
            return;
        }
        executor.carryOut(effects);
        Status status = requireNonNull(executor.status());
        VisibleState before = visible;
        visible = new VisibleState(status, host.consent(), executor.outcome());
        if (before == null || before.status.state() != status.state()) {
            events.publishEvent(new SessionStateChanged(snapshot()));
        }
        changes.announce();
        // Each epoch encodes the rows anew, and the earlier encoding may hold a batch that has been deleted since.
        if (status.state().ended() || (before != null && before.status.epoch() != status.epoch())) {
            mailbox.post(host::unmapEncodedRows);
        }
        queueOrRun();
        if (status.state().ended() && phase == Phase.LIVE) {
            phase = Phase.LINGERING;
            executor.stopTicking();
            metrics.ended(id);
            linger();
            release();
        }
    }

    /** Tells the protocol when the session must queue behind older ones, and when it may run again. */
    private synchronized void queueOrRun() {
        Status status = status();
        if (phase == Phase.ABANDONED || !status.busy()) {
            // The protocol is not told to run again here. A queued session that has lost a member reports that it is
            // not busy. Told to run, it would be busy and be queued again, and so on without end.
            admission.leave(status.proposal());
            return;
        }
        boolean mustQueue = admission.mustQueue(status.proposal(), () -> mailbox.post(this::queueOrRun));
        if (mustQueue != queued) {
            queued = mustQueue;
            raise(new Event.Hold(mustQueue));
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
        var unused = threads.after(LINGER, () -> mailbox.post(this::settle));
    }

    /** Finishes what an ended session has left to do, and tries again later if the disk or a new frame prevents it. */
    private void settle() {
        if (phase == Phase.ABANDONED) {
            return;
        }
        try {
            executor.saveEndingIfUnsaved();
            host.release();
            host.deleteLocalReport();
            store.settle(id);
            if (retire.test(this)) {
                return;
            }
        } catch (RuntimeException e) {
            log.debug("The session cannot be put away yet.", e);
        }
        linger();
    }
}
