package org.entente.federation.policy;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.ProtocolVersion;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/**
 * A site's rules for a dataset. The thresholds can be raised above {@link #DEFAULT}, but not lowered.
 *
 * @param minRows the fewest rows with which the site takes part
 * @param minLevelRows the fewest of its rows that must have a level or class before the site names it
 * @param minMembers the fewest members, this site included, with which it trains
 * @param fullMatrices whether summed second moments may have entries off the diagonal
 * @param minRowsPerFeature the federation's rows for each feature that such entries need
 * @param minEffectiveRows the effective count of rows under which a feature keeps only its diagonal entry
 * @param allowRowLevel whether messages may disclose single rows
 * @param requirePrivacy whether a spec must ask for differential privacy
 * @param maxEpsilon the largest ε of one session, or null for any
 * @param algorithms the methods accepted, or null for all
 * @param minProtocol the oldest protocol version in which the site takes part
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Policy(
        int minRows,
        int minLevelRows,
        int minMembers,
        boolean fullMatrices,
        int minRowsPerFeature,
        int minEffectiveRows,
        boolean allowRowLevel,
        boolean requirePrivacy,
        @Nullable Double maxEpsilon,
        @Nullable List<String> algorithms,
        int minProtocol) {
    private static final int LEAST_ROWS = 10;
    private static final int LEAST_LEVEL_ROWS = 3;
    public static final Policy DEFAULT = standard(false);

    /** The default rules, but with row-level methods allowed. */
    public static final Policy LAXEST = standard(true);

    /** @throws IllegalArgumentException naming a rule that is laxer than it may be */
    public Policy {
        atLeast("min-rows", minRows, LEAST_ROWS);
        atLeast("min-level-rows", minLevelRows, LEAST_LEVEL_ROWS);
        atLeast("min-members", minMembers, 1);
        atLeast("min-rows-per-feature", minRowsPerFeature, Disclosure.DEFAULT.rowsPerFeature());
        atLeast("min-effective-rows", minEffectiveRows, Disclosure.DEFAULT.effectiveRows());
        if (minProtocol < ProtocolVersion.FIRST || minProtocol > ProtocolVersion.NEWEST) {
            throw new IllegalArgumentException("The rule min-protocol is " + minProtocol + ", but must be from "
                    + ProtocolVersion.FIRST + " to " + ProtocolVersion.NEWEST + ".");
        }
        if (maxEpsilon != null && !(maxEpsilon > 0)) {
            throw new IllegalArgumentException("The rule max-epsilon must be above 0.");
        }
        algorithms = algorithms == null ? null : List.copyOf(algorithms);
    }

    /** Rules that accept every protocol version. */
    public Policy(
            int minRows,
            int minLevelRows,
            int minMembers,
            boolean fullMatrices,
            int minRowsPerFeature,
            int minEffectiveRows,
            boolean allowRowLevel,
            boolean requirePrivacy,
            @Nullable Double maxEpsilon,
            @Nullable List<String> algorithms) {
        this(
                minRows,
                minLevelRows,
                minMembers,
                fullMatrices,
                minRowsPerFeature,
                minEffectiveRows,
                allowRowLevel,
                requirePrivacy,
                maxEpsilon,
                algorithms,
                ProtocolVersion.FIRST);
    }

    private static Policy standard(boolean allowRowLevel) {
        Disclosure moments = Disclosure.DEFAULT;
        return new Policy(
                LEAST_ROWS,
                LEAST_LEVEL_ROWS,
                1,
                moments.fullMatrices(),
                moments.rowsPerFeature(),
                moments.effectiveRows(),
                allowRowLevel,
                false,
                null,
                null);
    }

    /** Whether a session with this spec can disclose single rows. */
    static boolean rowLevel(SessionSpec spec) {
        return spec.overlap() != null
                || Algorithms.named(spec.algorithm()).describe().rowLevel().test(spec);
    }

    /** The rules that satisfy both these and the others: a site's together with a dataset's. */
    public Policy and(Policy other) {
        return new Policy(
                Math.max(minRows, other.minRows),
                Math.max(minLevelRows, other.minLevelRows),
                Math.max(minMembers, other.minMembers),
                fullMatrices && other.fullMatrices,
                Math.max(minRowsPerFeature, other.minRowsPerFeature),
                Math.max(minEffectiveRows, other.minEffectiveRows),
                allowRowLevel && other.allowRowLevel,
                requirePrivacy || other.requirePrivacy,
                smaller(maxEpsilon, other.maxEpsilon),
                common(algorithms, other.algorithms),
                Math.max(minProtocol, other.minProtocol));
    }

    public Disclosure disclosure() {
        return new Disclosure(fullMatrices, minRowsPerFeature, minEffectiveRows);
    }

    /** Why {@code site} turns down a valid spec, naming the rule; empty if it does not. */
    public Optional<String> refusal(String site, SessionSpec spec) {
        return refusal(site, spec, spec.members().size());
    }

    /** The same when only so many of the spec's members are left. */
    public Optional<String> refusal(String site, SessionSpec spec, int members) {
        return Optional.ofNullable(brokenRule(spec, members)).map(rule -> site + " refuses by its rule " + rule);
    }

    private @Nullable String brokenRule(SessionSpec spec, int members) {
        Privacy privacy = spec.privacy();
        // A site that lists its methods has not agreed to an analysis that is not on the list.
        String method = spec.analysisKind() == SessionSpec.AnalysisKind.SVM
                ? spec.algorithm()
                : spec.analysisKind().spelling();
        if (algorithms != null && !algorithms.contains(method)) {
            return "algorithms: it accepts " + algorithms + ", and not " + method + ".";
        }
        if (members < minMembers) {
            return "min-members: it trains with " + minMembers + " members or more, and there are " + members + ".";
        }
        if (requirePrivacy && privacy == null) {
            return "require-privacy: add privacy: {epsilon, delta} to the spec.";
        }
        if (privacy != null && maxEpsilon != null && privacy.epsilon() > maxEpsilon) {
            return "max-epsilon: privacy.epsilon may be " + maxEpsilon + " at most.";
        }
        if (!allowRowLevel && rowLevel(spec)) {
            return "allow-row-level: " + (spec.overlap() != null ? "overlap" : "with this spec, " + spec.algorithm())
                    + " discloses single rows. Change the spec, or have the site set"
                    + " entente.policy.allow-row-level=true.";
        }
        return null;
    }

    private static @Nullable Double smaller(@Nullable Double a, @Nullable Double b) {
        return a == null || (b != null && b < a) ? b : a;
    }

    private static @Nullable List<String> common(@Nullable List<String> a, @Nullable List<String> b) {
        if (a == null || b == null) {
            return a == null ? b : a;
        }
        return a.stream().filter(b::contains).toList();
    }

    private static void atLeast(String rule, int value, int least) {
        if (value < least) {
            throw new IllegalArgumentException(
                    "The rule " + rule + " is " + value + ", but must be at least " + least + ".");
        }
    }
}
