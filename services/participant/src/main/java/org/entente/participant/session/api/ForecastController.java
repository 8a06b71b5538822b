package org.entente.participant.session.api;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.security.SecureRandom;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.member.MemberSite;
import org.entente.federation.privacy.PrivacyForecast;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.ParticipantProperties;
import org.entente.participant.dataset.DatasetVersion;
import org.entente.participant.dataset.Datasets;
import org.entente.participant.dataset.Lakes;
import org.entente.participant.policy.Policies;
import org.entente.participant.session.store.DatasetConsent;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = SessionController.TAG)
class ForecastController {
    private final Datasets datasets;
    private final Lakes lakes;
    private final Policies policies;
    private final String self;

    ForecastController(Datasets datasets, Lakes lakes, Policies policies, ParticipantProperties participant) {
        this.datasets = datasets;
        this.lakes = lakes;
        this.policies = policies;
        this.self = participant.name();
    }

    /** One at a time, since each reads the whole dataset on all cores. */
    @PostMapping("/api/v1/sessions/forecast")
    @Operation(
            summary = "Forecast what a private session would drop",
            description =
                    "From the rows of the spec's dataset at this site, as if every member had the same. Nothing is sent or charged.")
    synchronized PrivacyForecast forecastSession(@RequestBody SessionSpec spec) {
        if (spec.privacy() == null) {
            throw new ApiException(ProblemType.INVALID_REQUEST, "Only a spec with privacy has a forecast.");
        }
        DatasetVersion rows = datasets.current(spec.dataset());
        var site = new MemberSite(
                lakes.inspect(rows, DatasetConsent.to(spec.dataset()).names(spec)),
                policies.of(spec.dataset()),
                DatasetConsent.to(spec.dataset()).released(rows),
                true,
                new SecureRandom(),
                report -> {});
        try {
            return PrivacyForecast.of(spec, self, site);
        } catch (SessionFailure e) {
            throw new ApiException(ProblemType.of(e.reason()), e.detail());
        }
    }
}
