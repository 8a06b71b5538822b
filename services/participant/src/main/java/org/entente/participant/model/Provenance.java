package org.entente.participant.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.UUID;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.analysis.regression.RegressionResult;
import org.entente.federation.plan.Trained;
import org.entente.federation.plan.evaluation.CrossValidation;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.SiteValidation;
import org.jspecify.annotations.Nullable;

@Schema(description = "How a model was made, and how it did on all members' held-back rows. The same at every member.")
public record Provenance(
        @Schema(description = "The session that trained it.")
        UUID session,

        @Schema(description = "Counts an online session's models.", example = "1")
        int version,

        @Schema(description = "The members whose rows are in it, which leaves out any that the session lost.")
        List<String> members,

        @Schema(description = "Their training rows. Null under differential privacy.", example = "920") @Nullable
        Long rows,

        SessionSpec spec,

        @JsonProperty("C")
        @Schema(description = "The C trained with, where the problem has one.", example = "1")
        @Nullable
        Double c,

        @Schema(description = "Whether training reached its tolerance.")
        boolean converged,

        @Schema(description = "Why training ended.") StopReason stopReason,

        @Schema(description = "The rounds of training.", example = "14")
        int rounds,

        @Schema(description = "The pooled objective, where it is known.", example = "387.6") @Nullable
        Double objective,

        @Schema(description = "The proven relative distance to the optimum, if any.", example = "0.0008") @Nullable
        Double gap,

        @Nullable Metrics evaluation,
        CrossValidation.@Nullable Result crossValidation,
        @Schema(description = "What the session warned of.") List<String> warnings,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "With a group: the rows in the group of a typical held-back row.", example = "4")
        @Nullable
        Double groupSize,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "Each site's figures under leave-one-site-out. Otherwise absent.")
        @Nullable
        List<SiteValidation> validation) {

    public static Provenance of(UUID session, int version, SessionSpec spec, Trained trained) {
        return new Provenance(
                session,
                version,
                trained.members(),
                trained.rows(),
                spec,
                trained.c(),
                trained.converged(),
                trained.stopReason(),
                trained.rounds(),
                trained.objective(),
                trained.gap(),
                trained.evaluation(),
                trained.crossValidation(),
                trained.warnings(),
                trained.groupSize(),
                trained.validation());
    }

    public static Provenance of(UUID session, int version, SessionSpec spec, RegressionResult result) {
        RegressionResult.Figures figures = result.figures();
        return new Provenance(
                session,
                version,
                figures.members(),
                figures.fit().rowsUsed(),
                spec,
                figures.c(),
                figures.stopReason().converged(),
                figures.stopReason(),
                figures.rounds(),
                figures.objective(),
                null,
                figures.evaluation(),
                figures.crossValidation(),
                result.warnings(),
                figures.groupSize(),
                figures.validation().isEmpty() ? null : figures.validation());
    }
}
