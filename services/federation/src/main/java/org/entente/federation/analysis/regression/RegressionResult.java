package org.entente.federation.analysis.regression;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.flow.RecordInput;
import org.entente.federation.plan.evaluation.CrossValidation;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.SiteValidation;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionMetrics;
import org.entente.svm.regression.RegressionModel;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** What a regression's session leaves at every member. */
public record RegressionResult(RegressionModel model, Figures figures, List<String> warnings) {
    private static final byte FORMAT = 1;
    private static final int HEAD = 1 + Integer.BYTES;

    /** Jackson's own writer of doubles, since that of the JDK gives other digits from Java 19 on. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /**
     * All but the model. Members compare its JSON, so that is part of the protocol.
     *
     * @param members those whose rows are in the model
     * @param c the ridge's C, or null without one
     * @param evaluation a logistic regression's metrics as a classifier, on all members' held-back rows
     * @param holdout the regression's own metrics on those rows
     * @param validation empty unless each site was left out in turn
     * @param groupSize with a group and a holdout: the rows in the group of a typical held-back row
     */
    public record Figures(
            List<String> members,
            StopReason stopReason,
            int rounds,
            @Nullable Double objective,
            @Nullable Double c,
            List<Coefficient> coefficients,
            FitStatistics fit,
            @Nullable Metrics evaluation,
            @Nullable RegressionMetrics holdout,
            CrossValidation.@Nullable Result crossValidation,
            List<SiteValidation> validation,
            @Nullable Double groupSize) {

        public Figures {
            members = List.copyOf(members);
            Objects.requireNonNull(stopReason);
            coefficients = List.copyOf(coefficients);
            Objects.requireNonNull(fit);
            validation = List.copyOf(validation);
        }

        /** Intervals and p-values come from a library, so each member adds them after the bytes have been compared. */
        private Figures completed(Family family) {
            List<Coefficient> whole =
                    Coefficient.completed(coefficients, family, requireNonNullElse(fit.residualDegrees(), 0L));
            return new Figures(
                    members,
                    stopReason,
                    rounds,
                    objective,
                    c,
                    whole,
                    fit,
                    evaluation,
                    holdout,
                    crossValidation,
                    validation,
                    groupSize);
        }
    }

    /** The format's number, the model's length, the model, and the figures as JSON. */
    byte[] toBytes() {
        byte[] bytes = model.toBytes();
        byte[] json = JSON.writeValueAsBytes(figures);
        return ByteBuffer.allocate(HEAD + bytes.length + json.length)
                .put(FORMAT)
                .putInt(bytes.length)
                .put(bytes)
                .put(json)
                .array();
    }

    /** Reads what the members of a session agreed on. */
    public static RegressionResult read(byte[] agreed) {
        AgreedResult result = AgreedResult.fromBytes(agreed);
        RecordInput in = new RecordInput(result.body()).inFormat(FORMAT);
        RegressionModel model = RegressionModel.fromBytes(in.part());
        Figures figures = in.json(Figures.class);
        return new RegressionResult(
                model, figures.completed(model.family()), result.sentences(new RegressionAnalysis()));
    }
}
