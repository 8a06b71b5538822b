package org.entente.participant.policy;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/** Rules as an operator writes them, for the site or for one dataset. A misspelt property stops the start. */
@ConfigurationProperties(prefix = "entente.policy", ignoreUnknownFields = false)
@JsonInclude(JsonInclude.Include.NON_NULL)
@Schema(name = "Rules", description = "Rules that this site enforces, whatever a proposer asks for.")
record PolicyRules(
        @Schema(description = "The fewest rows with which the site takes part.", example = "50") @Nullable
        Integer minRows,

        @Schema(description = "The fewest rows that must have a level before the site names it.", example = "5")
        @Nullable
        Integer minLevelRows,

        @Schema(description = "The fewest members, this site included.", example = "3") @Nullable
        Integer minMembers,

        @Schema(description = "Whether summed second moments may have entries off the diagonal.") @Nullable
        Boolean fullMatrices,

        @Schema(description = "The federation's rows for each feature that such entries need.", example = "10")
        @Nullable
        Integer minRowsPerFeature,

        @Schema(description = "The effective count of rows under which a feature has no such entries.", example = "5")
        @Nullable
        Integer minEffectiveRows,

        @Schema(description = "Whether messages may disclose single rows.", example = "false") @Nullable
        Boolean allowRowLevel,

        @Schema(description = "Whether a session must use differential privacy.", example = "false") @Nullable
        Boolean requirePrivacy,

        @Schema(description = "The largest epsilon of one session.", example = "1") @Nullable
        Double maxEpsilon,

        @ArraySchema(arraySchema = @Schema(description = "The methods accepted. Default: all.", example = "[\"auto\"]"))
        @Nullable
        List<String> algorithms,

        @Schema(description = "The epsilon that all sessions on a dataset may add up to.", example = "4") @Nullable
        Double epsilonBudget,

        @Schema(description = "The delta that they may add up to.", example = "0.00001") @Nullable
        Double deltaBudget,

        @Schema(description = "The oldest protocol version accepted. At 2, no member may run release 1.", example = "2")
        @Nullable
        Integer minProtocol,

        @Schema(description = "Whether this site's own proposals await a steward's approval too.", example = "false")
        @Nullable
        Boolean stewardApproval) {

    static final PolicyRules NONE =
            new PolicyRules(null, null, null, null, null, null, null, null, null, null, null, null, null, null);

    static PolicyRules of(Policy policy, PrivacyAmount budget, boolean stewardApproval) {
        return new PolicyRules(
                policy.minRows(),
                policy.minLevelRows(),
                policy.minMembers(),
                policy.fullMatrices(),
                policy.minRowsPerFeature(),
                policy.minEffectiveRows(),
                policy.allowRowLevel(),
                policy.requirePrivacy(),
                policy.maxEpsilon(),
                policy.algorithms(),
                budget.epsilon(),
                budget.delta(),
                policy.minProtocol(),
                stewardApproval);
    }

    /**
     * {@code base}, with the rules that are given here in place of its own.
     *
     * @throws IllegalArgumentException naming a rule that is out of range
     */
    Policy over(Policy base) {
        return new Policy(
                requireNonNullElse(minRows, base.minRows()),
                requireNonNullElse(minLevelRows, base.minLevelRows()),
                requireNonNullElse(minMembers, base.minMembers()),
                requireNonNullElse(fullMatrices, base.fullMatrices()),
                requireNonNullElse(minRowsPerFeature, base.minRowsPerFeature()),
                requireNonNullElse(minEffectiveRows, base.minEffectiveRows()),
                requireNonNullElse(allowRowLevel, base.allowRowLevel()),
                requireNonNullElse(requirePrivacy, base.requirePrivacy()),
                maxEpsilon == null ? base.maxEpsilon() : maxEpsilon,
                algorithms == null
                        ? base.algorithms()
                        : algorithms.stream().map(PolicyRules::known).toList(),
                requireNonNullElse(minProtocol, base.minProtocol()));
    }

    PrivacyAmount over(PrivacyAmount base) {
        return new PrivacyAmount(
                requireNonNullElse(epsilonBudget, base.epsilon()), requireNonNullElse(deltaBudget, base.delta()));
    }

    boolean demandsSteward() {
        return requireNonNullElse(stewardApproval, false);
    }

    /** The rule lists methods of the SVM, and the other analyses by their own names. */
    private static String known(String algorithm) {
        if (Arrays.stream(SessionSpec.AnalysisKind.values())
                .anyMatch(kind ->
                        kind != SessionSpec.AnalysisKind.SVM && kind.spelling().equals(algorithm))) {
            return algorithm;
        }
        try {
            return Algorithms.named(algorithm).describe().name();
        } catch (SessionFailure e) {
            throw new IllegalArgumentException("In the rule algorithms, an " + e.detail(), e);
        }
    }
}
