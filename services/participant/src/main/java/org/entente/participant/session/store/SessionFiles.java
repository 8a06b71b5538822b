package org.entente.participant.session.store;

import java.nio.file.Path;
import java.util.UUID;
import org.entente.participant.store.DataDir;
import org.springframework.stereotype.Component;

/** Where in the data folder a session keeps what is too large or too frequent for the database. */
@Component
public final class SessionFiles {
    private final Path root;

    SessionFiles(DataDir data) {
        this.root = data.folder("sessions");
    }

    public RoundLog rounds(UUID session) {
        return new RoundLog(folder(session));
    }

    public CheckpointFiles checkpoints(UUID session) {
        return new CheckpointFiles(folder(session).resolve("checkpoints"));
    }

    /** What the flow found for this site alone, until it goes into the model's entry. */
    public Path localReport(UUID session) {
        return folder(session).resolve("local-report.v1");
    }

    public Path folder(UUID session) {
        return root.resolve(session.toString());
    }
}
