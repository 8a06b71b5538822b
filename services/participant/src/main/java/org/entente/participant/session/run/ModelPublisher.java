package org.entente.participant.session.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.UUID;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.analysis.regression.RegressionAnalysis;
import org.entente.federation.analysis.regression.RegressionResult;
import org.entente.federation.analysis.svm.SvmAnalysis;
import org.entente.federation.plan.LocalReport;
import org.entente.federation.plan.Trained;
import org.entente.federation.protocol.Effect;
import org.entente.federation.protocol.Proposal;
import org.entente.federation.protocol.Status;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.model.Models;
import org.entente.participant.model.Provenance;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.session.store.SessionFiles;
import org.entente.participant.session.store.SessionOutcome;
import org.entente.participant.session.store.SessionResult;
import org.entente.participant.session.store.SummaryStore;
import org.entente.svm.model.Model;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Turns the result that the members agreed on into a model or summary of this site's. */
@Component
final class ModelPublisher {
    private final Models models;
    private final SummaryStore summaries;
    private final SessionFiles files;
    private final Datasets datasets;
    private final TransactionTemplate transactions;

    ModelPublisher(
            Models models,
            SummaryStore summaries,
            SessionFiles files,
            Datasets datasets,
            TransactionTemplate transactions) {
        this.models = models;
        this.summaries = summaries;
        this.files = files;
        this.datasets = datasets;
        this.transactions = transactions;
    }

    /** The outcome with the result and its warnings. Doing it again changes nothing. */
    SessionOutcome publish(Status status, DatasetConsent consent, Effect.Publish agreed, SessionOutcome outcome) {
        Proposal proposal = status.proposal();
        UUID session = proposal.session();
        SessionSpec spec = SessionSpec.fromJson(proposal.terms().spec());
        if (spec.analysisKind() == SessionSpec.AnalysisKind.SUMMARY) {
            AgreedResult result = AgreedResult.fromBytes(agreed.result());
            summaries.savePooled(session, result.body());
            localReport(session).ifPresent(own -> summaries.saveOwn(session, consent.dataset(), own));
            return outcome.warn(result.sentences(Analyses.of(spec)));
        }
        // Counting the models would give other numbers at a member that missed one.
        int version = proposal.terms().online() ? agreed.epoch() : 1;
        if (RegressionAnalysis.covers(spec)) {
            RegressionResult result = RegressionResult.read(agreed.result());
            Provenance made = Provenance.of(session, version, spec, result);
            String id = models.store(consent.dataset(), result, made);
            models.keepSiteWarnings(id, outcome.warnings());
            return outcome.with(new SessionResult(
                            id, version, made.converged(), made.stopReason(), made.rounds(), made.objective(), null))
                    .warn(made.warnings());
        }
        Trained trained = SvmAnalysis.read(agreed.result());
        Optional<LocalReport> local = localReport(session).map(LocalReport::fromBytes);
        Provenance provenance = Provenance.of(session, version, spec, trained);
        String id = local.map(LocalReport::ownModel)
                .flatMap(own -> storeUnlessErased(consent.dataset(), own, provenance))
                .orElseGet(() -> models.store(consent.dataset(), trained.model(), provenance));
        local.map(LocalReport::comparison)
                .ifPresent(
                        comparison -> models.compare(id, comparison, local.get().groupSize()));
        models.keepSiteWarnings(id, outcome.warnings());
        return outcome.with(new SessionResult(
                        id,
                        version,
                        trained.converged(),
                        trained.stopReason(),
                        trained.rounds(),
                        trained.objective(),
                        trained.gap()))
                .warn(trained.warnings());
    }

    /** This site's own model holds rows. In one transaction, an erasure either comes first or finds the model. */
    private Optional<String> storeUnlessErased(String dataset, Model own, Provenance provenance) {
        return requireNonNull(transactions.execute(transaction ->
                datasets.pinned(provenance.session()).map(rows -> models.store(dataset, own, provenance))));
    }

    private Optional<byte[]> localReport(UUID session) {
        try {
            return Optional.of(Files.readAllBytes(files.localReport(session)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
