package org.entente.participant.session;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.plan.LocalReport;
import org.entente.federation.plan.Trained;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Status;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.model.Models;
import org.entente.participant.model.Provenance;
import org.springframework.stereotype.Component;

/** Turns the result that the members agreed on into a model of this site's. */
@Component
final class Publisher {
    private final Models models;
    private final SessionFiles files;

    Publisher(Models models, SessionFiles files) {
        this.models = models;
        this.files = files;
    }

    /** The notes with the result and its warnings. Doing it again changes nothing. */
    Notes publish(Status status, Consent consent, Effect.Publish agreed, Notes notes) {
        Proposal proposal = status.proposal();
        UUID session = proposal.session();
        // Counting the models would give other numbers at a member that missed one.
        int version = proposal.terms().online() ? agreed.epoch() : 1;
        Trained trained = Trained.fromBytes(agreed.result());
        SessionSpec spec = SessionSpec.fromJson(proposal.terms().spec());
        Optional<LocalReport> local = localReport(session);
        String id = models.store(
                consent.dataset(),
                local.map(LocalReport::ownModel).orElse(trained.model()),
                Provenance.of(session, version, spec, trained));
        local.map(LocalReport::comparison).ifPresent(comparison -> models.compare(id, comparison));
        return notes.with(new Result(
                        id,
                        version,
                        trained.converged(),
                        trained.stopReason(),
                        trained.rounds(),
                        trained.objective(),
                        trained.gap()))
                .warn(trained.warnings());
    }

    private Optional<LocalReport> localReport(UUID session) {
        try {
            return Optional.of(LocalReport.fromBytes(Files.readAllBytes(files.localReport(session))));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
