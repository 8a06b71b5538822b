package org.entente.participant.session.run;

import java.util.stream.Collectors;
import org.entente.federation.protocol.Status;
import org.entente.participant.session.store.SessionSnapshot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Logs each state that a session enters, with whom it waits for or why it ended. */
@Component
final class SessionStateLogger {
    private static final Logger log = LoggerFactory.getLogger(SessionStateLogger.class);

    @EventListener
    void stateChanged(SessionStateChanged event) {
        SessionSnapshot session = event.session();
        Status.Ending ending = session.ending();
        String awaited = session.waitingFor().stream()
                .map(wait -> " " + wait.member() + ": " + wait.error())
                .collect(Collectors.joining());
        log.info(
                "The session {} is {}.{}",
                session.id(),
                session.state(),
                ending == null ? awaited : " " + ending.detail());
    }
}
