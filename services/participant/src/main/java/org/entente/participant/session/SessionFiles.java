package org.entente.participant.session;

import java.nio.file.Path;
import java.util.UUID;
import org.entente.participant.store.DataDir;
import org.springframework.stereotype.Component;

/** Where in the data folder a session keeps what is too large or too frequent for the database. */
@Component
final class SessionFiles {
    private final Path root;

    SessionFiles(DataDir data) {
        this.root = data.folder("sessions");
    }

    RoundLog rounds(UUID session) {
        return new RoundLog(folder(session));
    }

    Checkpoints checkpoints(UUID session) {
        return new Checkpoints(folder(session).resolve("checkpoints"));
    }

    /** What the flow found for this site alone, until it goes into the model's entry. */
    Path localReport(UUID session) {
        return folder(session).resolve("local-report.v1");
    }

    Path folder(UUID session) {
        return root.resolve(session.toString());
    }
}
