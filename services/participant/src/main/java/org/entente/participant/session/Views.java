package org.entente.participant.session;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.stereotype.Component;

/** Joins a session with its rounds and traffic. */
@Component
final class Views {
    private final SessionFiles files;
    private final Traffic traffic;

    Views(SessionFiles files, Traffic traffic) {
        this.files = files;
        this.traffic = traffic;
    }

    SessionView of(Standing session) {
        return SessionView.of(session, files.rounds(session.id()).lastRound(), SessionView.Totals.of(traffic(session)));
    }

    List<Round> rounds(UUID session, long skipped, int limit) {
        return files.rounds(session).after(skipped, limit);
    }

    /** An outsider's refused frames are no part of the session. */
    Map<Traffic.Channel, Traffic.Amount> traffic(Standing session) {
        Map<Traffic.Channel, Traffic.Amount> counted = traffic.of(session.id());
        counted.keySet().removeIf(channel -> !session.members().contains(channel.peer()));
        return counted;
    }
}
