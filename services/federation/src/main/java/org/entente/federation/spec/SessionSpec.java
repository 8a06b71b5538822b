package org.entente.federation.spec;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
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
        Boolean hardMargin) {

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

    public SessionSpec {
        algorithm = requireNonNullElse(algorithm, "auto");
        tolerance = requireNonNullElse(tolerance, 1e-3);
        multiclass = requireNonNullElse(multiclass, Multiclass.ONE_VS_REST);
        holdout = requireNonNullElse(holdout, 0.0);
        online = requireNonNullElse(online, false);
        onMemberLoss = requireNonNullElse(onMemberLoss, OnMemberLoss.WAIT);
        waitLimit = requireNonNullElse(waitLimit, Duration.ofHours(1));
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
