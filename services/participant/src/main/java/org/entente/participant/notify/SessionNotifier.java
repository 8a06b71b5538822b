package org.entente.participant.notify;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Collectors;
import org.entente.federation.protocol.Notary;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.participant.session.consent.ApprovalAwaited;
import org.entente.participant.session.run.SessionStateChanged;
import org.entente.participant.session.store.SessionSnapshot;
import org.entente.participant.web.ProblemType;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Words a notice when a session needs a steward, waits or ends. A notice leaves the site, so it is made of fixed words,
 * the session's id and the names of trusted peers. An error's detail may quote a cell, and a spec is a peer's text.
 */
@Component
final class SessionNotifier {
    private final WebhookSender webhook;
    private final Notary notary;

    SessionNotifier(WebhookSender webhook, Notary notary) {
        this.webhook = webhook;
        this.notary = notary;
    }

    @EventListener
    void approvalAwaited(ApprovalAwaited event) {
        SessionSnapshot session = event.session();
        tell(session, "approval-awaited", "", "awaits a steward's approval.");
    }

    @EventListener
    void stateChanged(SessionStateChanged event) {
        SessionSnapshot session = event.session();
        Instant endedAt = session.outcome().endedAt();
        if (session.state() == State.WAITING) {
            String awaited = session.waitingFor().stream()
                    .map(wait -> nameOf(wait.member()))
                    .distinct()
                    .collect(Collectors.joining(" and "));
            // A link that keeps coming and going within one epoch gives one notice an hour.
            tell(
                    session,
                    "waiting",
                    session.epoch() + " " + Instant.now().truncatedTo(ChronoUnit.HOURS),
                    "is waiting for " + awaited + ".");
        } else if (session.state().ended() && (endedAt == null || isRecent(endedAt))) {
            // The state is part of the occasion, since a success can overturn a failure.
            tell(session, "ended", session.state().name(), howItEnded(session));
        }
    }

    /** A late message can bring back a session that ended long before there was a webhook. */
    private static boolean isRecent(Instant endedAt) {
        return Duration.between(endedAt, Instant.now()).compareTo(NoticeQueue.LIFE) < 0;
    }

    private String howItEnded(SessionSnapshot session) {
        Status.Ending ending = session.ending();
        if (ending == null) {
            return "has succeeded.";
        }
        return switch (session.state()) {
            case REJECTED -> "was rejected by " + nameOf(ending.site()) + ".";
            case CANCELLED -> "was cancelled by " + nameOf(ending.site()) + ".";
            default ->
                "has failed at " + nameOf(ending.site()) + ". "
                        + ProblemType.of(ending.cause()).title() + ".";
        };
    }

    private String nameOf(String member) {
        return member.equals(notary.name()) || notary.trusts(member) ? member : "an untrusted member";
    }

    private void tell(SessionSnapshot session, String event, String occasion, String predicate) {
        String text = "Entente at " + notary.name() + ": the session " + session.id() + ", proposed by "
                + nameOf(session.proposer()) + ", " + predicate;
        webhook.send(new SessionNotice(text, session.id(), event, session.state(), notary.name()), occasion);
    }
}
