package org.entente.federation.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.protocol.Terms;
import org.entente.federation.topology.TopologySpec;
import org.entente.svm.model.Multiclass;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides what a session computes and discloses. Fields that every session has take their defaults
 * here; one that belongs to some methods only stays null until it is given, so that a misplaced one can be refused.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(
        description = "What to train, with whom and how. Every member approves exactly this.",
        example = "{\"dataset\": \"heart\", \"label\": \"disease\", \"members\": [\"cleveland\", \"budapest\"]}")
public record SessionSpec(
        @Schema(
                description = "The dataset's name. A site may approve with a name of its own.",
                requiredMode = RequiredMode.REQUIRED)
        String dataset,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description = "The participants, this one among them.",
                                requiredMode = RequiredMode.REQUIRED))
        List<String> members,

        @Schema(description = "The column to predict. LIBSVM files need none.") @Nullable
        String label,

        @Schema(description = "A method that GET /algorithms lists. Default: auto.")
        String algorithm,

        @JsonProperty("C") @Nullable Costs c,

        @Schema(description = "In place of C: the most that the hinge losses may add up to.") @Nullable
        Double lossBudget,

        @Schema(description = "The penalty of mom-dsvm. Default: chosen from the data.") @Nullable
        Double eta,

        @Schema(description = "The penalty of pdmm and douglas-rachford. Default: chosen from the data.") @Nullable
        Double gamma,

        @Schema(description = "The penalty of admm. Default: chosen from the data.") @Nullable
        Double rho,

        @Nullable TopologySpec topology,

        @Schema(description = "The relative distance to the optimum at which to stop. Default: 0.001.")
        Double tolerance,

        @Schema(description = "The most rounds to run. Default: the method's own.") @Nullable
        Integer maxRounds,

        @Schema(description = "Default: standard for tables, none for LIBSVM files.") @Nullable
        Scaling scaling,

        @ArraySchema(arraySchema = @Schema(description = "Columns to leave out.")) @Nullable
        List<String> exclude,

        @ArraySchema(arraySchema = @Schema(description = "Columns whose values are levels, even if they are numbers."))
        @Nullable
        List<String> categorical,

        @ArraySchema(arraySchema = @Schema(description = "Train these labels against all others.")) @Nullable
        List<String> positiveLabels,

        @Schema(description = "How more than two classes are told apart. Default: one-vs-rest.")
        Multiclass multiclass,

        @Nullable Kernel kernel,

        @Schema(description = "balanced: weigh each class by the inverse of its share of the federation's rows.")
        @Nullable
        ClassWeight classWeight,

        @Schema(description = "The share of its rows that each site keeps for evaluation. Default: 0.")
        Double holdout,

        @Schema(description = "The folds of the cross-validation that picks from a list of C. Default: 5.") @Nullable
        Integer folds,

        @Schema(description = "Fit probabilities to the scores. Default: false.") @Nullable
        Boolean probability,

        @Schema(description = "Keep following the datasets as rows come and go. Default: false.")
        Boolean online,

        @Schema(description = "What to do when a member has been away for waitLimit. Default: wait, and then fail.")
        OnMemberLoss onMemberLoss,

        @Schema(type = "string", description = "An ISO 8601 duration. Default: PT1H.", example = "PT1H")
        Duration waitLimit,

        @Nullable Privacy privacy,

        @Schema(description = "Fixes the random features. Default: new for each session.") @Nullable
        Long seed,

        @Schema(description = "mom-dsvm: the deviation of Laplace noise on what is sent. It is no privacy guarantee.")
        @Nullable
        Double noise,

        @Schema(description = "mom-dsvm: use the form that tolerates noisy links.") @Nullable
        Boolean noisyLinks,

        @Schema(description = "mom-dsvm: round what is sent to this many bits. Implies noisyLinks.") @Nullable
        Integer quantizeBits,

        @Schema(description = "pdmm: the weight of each new update, where 1 is no averaging. Default: 0.8.") @Nullable
        Double averaging,

        @Schema(description = "pdmm: a random half of the members update in each round, not all.") @Nullable
        Boolean asynchronous,

        @Schema(description = "douglas-rachford: the relaxation of each step. Default: 1.") @Nullable
        Double relaxation,

        @Schema(description = "douglas-rachford with a kernel: the points at which the members' models must agree.")
        @Nullable
        Integer sharedPoints,

        @Schema(
                description = "auto and douglas-rachford: a column that identifies a row across sites, so that it"
                        + " counts once. Salted hashes of its values are sent.")
        @Nullable
        String overlap,

        @Schema(
                description = "auto: a column that says how many sites hold the row, so that it counts once."
                        + " Nothing of it is sent.")
        @Nullable
        String copies,

        @Schema(description = "subgradient and random-projection: the rows in a step. Default: 32.") @Nullable
        Integer batchSize,

        @Schema(description = "random-projection: allow no row inside the margin.") @Nullable
        Boolean hardMargin,

        @Schema(description = "A short name, for lists.") @Nullable
        String name,

        @Schema(description = "Why the session is proposed, for those who approve it.") @Nullable
        String purpose,

        @Schema(description = "What to compute. Default: svm.") @Nullable
        AnalysisKind analysis,

        @ArraySchema(
                arraySchema =
                        @Schema(
                                description =
                                        "Use only these columns. Others may differ between sites, and their names are not sent."))
        @Nullable
        List<String> columns,

        @ArraySchema(arraySchema = @Schema(description = "Use only the rows for which all of these hold.")) @Nullable
        List<Condition> where,

        @Schema(description = "The column that says whose row it is. It is never a feature and never leaves its site.")
        @Nullable
        String group,

        @Schema(description = "A column that says how much each row counts.") @Nullable
        String sampleWeight,

        @Schema(description = "How much a row of each label counts. Default: 1.") @Nullable
        Map<String, Double> classWeights,

        @Schema(description = "cox: the column with the time to the event, or to the end of follow-up.") @Nullable
        String time,

        @Schema(description = "poisson: the column with the time or population at risk.") @Nullable
        String exposure,

        @Schema(description = "Regressions: for a column of text, the level that the others are compared with.")
        @Nullable
        Map<String, String> reference,

        @Schema(description = "Regressions: fit an intercept for each site.") @Nullable
        Boolean siteEffects,

        @Schema(description = "Regressions: give HC0 standard errors.") @Nullable
        Boolean robust,

        @Schema(description = "Regressions: leave out a row that lacks a value, or put the mean in its place.")
        @Nullable
        Missing missing,

        @Schema(description = "leave-one-site-out: also judge each site's rows by a model of the other sites' rows.")
        @Nullable
        Validation validation) {

    /** How numbers are scaled. */
    public enum Scaling {
        @JsonProperty("standard")
        STANDARD,
        @JsonProperty("none")
        NONE
    }

    /** How classes are weighed. */
    public enum ClassWeight {
        @JsonProperty("balanced")
        BALANCED
    }

    /** What follows when a member stays away. */
    public enum OnMemberLoss {
        @JsonProperty("wait")
        WAIT,
        @JsonProperty("continue")
        CONTINUE
    }

    /** What a session computes. */
    public enum AnalysisKind {
        @JsonProperty("svm")
        SVM,
        @JsonProperty("logistic")
        LOGISTIC,
        @JsonProperty("linear")
        LINEAR,
        @JsonProperty("poisson")
        POISSON,
        @JsonProperty("cox")
        COX,
        @JsonProperty("summary")
        SUMMARY;

        /** The name in JSON. */
        public String spelling() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What a regression does with a row that lacks a value. */
    public enum Missing {
        @JsonProperty("drop")
        DROP,
        @JsonProperty("mean")
        MEAN
    }

    /** How a model is judged, beyond the holdout. */
    public enum Validation {
        @JsonProperty("leave-one-site-out")
        LEAVE_ONE_SITE_OUT
    }

    @JsonCreator
    public SessionSpec {
        algorithm = requireNonNullElse(algorithm, "auto");
        tolerance = requireNonNullElse(tolerance, 1e-3);
        multiclass = requireNonNullElse(multiclass, Multiclass.ONE_VS_REST);
        holdout = requireNonNullElse(holdout, 0.0);
        online = requireNonNullElse(online, false);
        onMemberLoss = requireNonNullElse(onMemberLoss, OnMemberLoss.WAIT);
        waitLimit = requireNonNullElse(waitLimit, Duration.ofHours(1));
    }

    /** A spec with the fields of release 1 alone. */
    public SessionSpec(
            String dataset,
            List<String> members,
            @Nullable String label,
            String algorithm,
            @Nullable Costs c,
            @Nullable Double lossBudget,
            @Nullable Double eta,
            @Nullable Double gamma,
            @Nullable Double rho,
            @Nullable TopologySpec topology,
            Double tolerance,
            @Nullable Integer maxRounds,
            @Nullable Scaling scaling,
            @Nullable List<String> exclude,
            @Nullable List<String> categorical,
            @Nullable List<String> positiveLabels,
            Multiclass multiclass,
            @Nullable Kernel kernel,
            @Nullable ClassWeight classWeight,
            Double holdout,
            @Nullable Integer folds,
            @Nullable Boolean probability,
            Boolean online,
            OnMemberLoss onMemberLoss,
            Duration waitLimit,
            @Nullable Privacy privacy,
            @Nullable Long seed,
            @Nullable Double noise,
            @Nullable Boolean noisyLinks,
            @Nullable Integer quantizeBits,
            @Nullable Double averaging,
            @Nullable Boolean asynchronous,
            @Nullable Double relaxation,
            @Nullable Integer sharedPoints,
            @Nullable String overlap,
            @Nullable String copies,
            @Nullable Integer batchSize,
            @Nullable Boolean hardMargin) {
        this(
                dataset,
                members,
                label,
                algorithm,
                c,
                lossBudget,
                eta,
                gamma,
                rho,
                topology,
                tolerance,
                maxRounds,
                scaling,
                exclude,
                categorical,
                positiveLabels,
                multiclass,
                kernel,
                classWeight,
                holdout,
                folds,
                probability,
                online,
                onMemberLoss,
                waitLimit,
                privacy,
                seed,
                noise,
                noisyLinks,
                quantizeBits,
                averaging,
                asynchronous,
                relaxation,
                sharedPoints,
                overlap,
                copies,
                batchSize,
                hardMargin,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** A spec of defaults, to build on with {@link #with}. */
    public static SessionSpec of(String dataset, List<String> members) {
        return fromJson("{}").with("dataset", dataset).with("members", members);
    }

    /** Reads a spec without checking its values. An unknown field or a wrong type is an {@code INVALID_SPEC}. */
    public static SessionSpec fromJson(String json) {
        return SpecJson.read(json);
    }

    public String toJson() {
        return SpecJson.write(this);
    }

    /** This spec with one field, named as in JSON, set to the JSON form of {@code value}; null leaves it out. */
    public SessionSpec with(String field, @Nullable Object value) {
        return SpecJson.with(this, field, value);
    }

    /**
     * Checks what holds whatever the method. {@code Algorithms.check} does this and the rest.
     *
     * @throws org.entente.federation.flow.SessionFailure an {@code INVALID_SPEC} that names the field
     */
    public void check() {
        new SpecCheck(this).run();
    }

    /** The values of C to try: one, unless cross-validation is to choose. */
    public List<Double> costs() {
        return c == null ? List.of(1.0) : c.values();
    }

    /** The analysis, which stays out of the JSON unless it was given, since release 1 refuses the field. */
    public AnalysisKind analysisKind() {
        return requireNonNullElse(analysis, AnalysisKind.SVM);
    }

    /** The oldest protocol version that can run this spec: the second, if it has any field that release 1 lacks. */
    public int leastProtocol() {
        boolean newer = Stream.of(
                        name,
                        purpose,
                        analysis,
                        columns,
                        where,
                        group,
                        sampleWeight,
                        classWeights,
                        time,
                        exposure,
                        reference,
                        siteEffects,
                        robust,
                        missing,
                        validation)
                .anyMatch(Objects::nonNull);
        return newer ? ProtocolVersion.SECOND : ProtocolVersion.FIRST;
    }

    /** The kernel, unless it is linear. */
    public Optional<Kernel> rbf() {
        return Optional.ofNullable(kernel).filter(given -> given.type() == Kernel.Type.RBF);
    }

    public Terms terms() {
        return terms(toJson());
    }

    /** Whether terms that hold this spec, however another release or JDK has spelt it, repeat its parts truly. */
    public boolean agreesWith(Terms terms) {
        return terms(terms.spec()).equals(terms);
    }

    private Terms terms(String json) {
        return new Terms(json, members, topology, onMemberLoss == OnMemberLoss.CONTINUE, waitLimit, online);
    }
}
