package org.entente.participant.session.api;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.entente.participant.session.run.SessionActor;
import org.entente.participant.session.run.SessionRegistry;
import org.entente.participant.session.run.TrafficCounter;
import org.entente.participant.session.store.FinishedRound;
import org.entente.participant.session.store.SessionFiles;
import org.entente.participant.session.store.SessionSnapshot;
import org.springframework.stereotype.Component;

/** Joins a session with its rounds and traffic. */
@Component
final class SessionViews {
    private final SessionRegistry sessions;
    private final SessionFiles files;
    private final TrafficCounter traffic;

    SessionViews(SessionRegistry sessions, SessionFiles files, TrafficCounter traffic) {
        this.sessions = sessions;
        this.files = files;
        this.traffic = traffic;
    }

    SessionView of(SessionSnapshot session) {
        return SessionView.of(
                session,
                files.rounds(session.id()).lastRound(),
                sessions.inMemory(session.id()).map(SessionActor::passUnderWay).orElse(null),
                SessionView.TrafficTotals.of(traffic(session)));
    }

    List<FinishedRound> rounds(UUID session, long skipped, int limit) {
        return files.rounds(session).after(skipped, limit);
    }

    /** An outsider's refused frames are no part of the session. */
    Map<TrafficCounter.Channel, TrafficCounter.Amount> traffic(SessionSnapshot session) {
        Map<TrafficCounter.Channel, TrafficCounter.Amount> counted = traffic.of(session.id());
        counted.keySet().removeIf(channel -> !session.members().contains(channel.peer()));
        return counted;
    }
}
