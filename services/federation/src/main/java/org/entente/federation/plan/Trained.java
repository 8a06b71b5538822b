package org.entente.federation.plan;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.flow.RecordInput;
import org.entente.federation.plan.evaluation.CrossValidation;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.SiteValidation;
import org.entente.svm.model.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a session leaves at every member, with the same bytes at each.
 *
 * @param members those whose rows are in the model
 * @param gap the proven relative distance to the optimum, or null where nothing is proven
 * @param c the C trained with; null under a loss budget or a hard margin
 * @param rows the federation's training rows; null under differential privacy
 * @param evaluation on all members' held-out rows
 * @param warnings those that concern all members; each has also gone to the journal
 * @param groupSize with a group and a holdout: the rows in the group of a typical held-back row
 * @param validation under leave-one-site-out: how a model of the other members does at each site
 */
public record Trained(
        Model model,
        List<String> members,
        StopReason stopReason,
        int rounds,
        @Nullable Double objective,
        @Nullable Double gap,
        @Nullable Double c,
        @Nullable Long rows,
        @Nullable Metrics evaluation,
        CrossValidation.@Nullable Result crossValidation,
        List<String> warnings,
        @Nullable Double groupSize,
        @Nullable List<SiteValidation> validation) {

    /** Jackson's own writer of doubles, since that of the JDK gives other digits from Java 19 on. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** The stored form of all but the model. Members compare its bytes, so a new field is absent wherever release 1 could be a member. */
    private record Figures(
            List<String> members,
            StopReason stopReason,
            int rounds,
            @Nullable Double objective,
            @Nullable Double gap,
            @Nullable Double c,
            @Nullable Long rows,
            @Nullable Metrics evaluation,
            CrossValidation.@Nullable Result crossValidation,
            List<String> warnings,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double groupSize,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<SiteValidation> validation) {
        Figures {
            members = List.copyOf(members);
            Objects.requireNonNull(stopReason);
            warnings = List.copyOf(warnings);
        }
    }

    /** The result of a session without groups. */
    public Trained(
            Model model,
            List<String> members,
            StopReason stopReason,
            int rounds,
            @Nullable Double objective,
            @Nullable Double gap,
            @Nullable Double c,
            @Nullable Long rows,
            @Nullable Metrics evaluation,
            CrossValidation.@Nullable Result crossValidation,
            List<String> warnings) {
        this(
                model,
                members,
                stopReason,
                rounds,
                objective,
                gap,
                c,
                rows,
                evaluation,
                crossValidation,
                warnings,
                null,
                null);
    }

    public boolean converged() {
        return stopReason.converged();
    }

    public Trained withWarnings(List<String> others) {
        return new Trained(
                model,
                members,
                stopReason,
                rounds,
                objective,
                gap,
                c,
                rows,
                evaluation,
                crossValidation,
                others,
                groupSize,
                validation);
    }

    Trained withValidation(List<SiteValidation> sites) {
        return new Trained(
                model,
                members,
                stopReason,
                rounds,
                objective,
                gap,
                c,
                rows,
                evaluation,
                crossValidation,
                warnings,
                groupSize,
                sites);
    }

    public byte[] toBytes() {
        var figures = new Figures(
                members,
                stopReason,
                rounds,
                objective,
                gap,
                c,
                rows,
                evaluation,
                crossValidation,
                warnings,
                groupSize,
                validation);
        return ResultParts.join(model.toBytes(), JSON.writeValueAsBytes(figures));
    }

    public static Trained fromBytes(byte[] bytes) {
        List<byte[]> parts = ResultParts.split(bytes);
        Figures read = new RecordInput(parts.get(1)).json(Figures.class);
        return new Trained(
                Model.fromBytes(parts.get(0)),
                read.members,
                read.stopReason,
                read.rounds,
                read.objective,
                read.gap,
                read.c,
                read.rows,
                read.evaluation,
                read.crossValidation,
                read.warnings,
                read.groupSize,
                read.validation);
    }
}
