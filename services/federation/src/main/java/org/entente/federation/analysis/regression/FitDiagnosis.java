package org.entente.federation.analysis.regression;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.newton.Descent;
import org.entente.federation.internal.newton.NewtonDescent;
import org.entente.federation.member.SharedWarnings;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.FitStatistics;

/** Says what is wrong or doubtful about a fit without a ridge. */
record FitDiagnosis(RegressionProblem problem) {
    private static final int MOST_NAMED = 5;
    private static final int EVENTS_A_COEFFICIENT = 5;
    private static final double MOST_DISPERSION = 2;
    /** A column is named as a cause of separation if it moves at least this share as far as the one that moves most. */
    private static final double NOTABLE_MOVEMENT = 0.3;

    void afterFirstRound(JointFit fit) {
        NewtonDescent descent = fit.newton(0);
        int[] illConditioned = descent.illConditioned();
        if (illConditioned.length > 0) {
            throw new SessionFailure(
                    SessionFailure.Cause.INFEASIBLE,
                    "The problem is ill-conditioned: other columns come so close to determining "
                            + columns(Arrays.stream(illConditioned).boxed())
                            + " that rounding would decide the coefficients. Leave some of them out, centre a number before taking its powers, or give C.");
        }
        IntStream.range(0, problem.design().size())
                .filter(at -> !descent.keeps(at))
                .forEach(at -> problem.member()
                        .warnings()
                        .add(RegressionWarning.DETERMINED, regressor(at).described()));
    }

    void requireFiniteEstimates(JointFit fit) {
        for (int k = 0; k < fit.descents().size(); k++) {
            NewtonDescent descent = fit.newton(k);
            if (descent.state() == Descent.State.UNBOUNDED) {
                List<Integer> moving = IntStream.range(0, problem.design().size())
                        .filter(at -> regressor(at).column() != null)
                        .boxed()
                        .sorted(Comparator.comparingDouble(at -> -descent.movement(at)))
                        .toList();
                Stream<Integer> notable = moving.stream()
                        .filter(at -> descent.movement(at) >= NOTABLE_MOVEMENT * descent.movement(moving.get(0)));
                throw new SessionFailure(
                        SessionFailure.Cause.INFEASIBLE,
                        "The fit ends in separation: for some or all rows, '"
                                + problem.spec().label() + "' follows perfectly from " + columns(notable)
                                + ", so a coefficient would be infinite. Leave such a column out, merge its rare levels, or give C for a ridge.");
            }
        }
    }

    void warnOfDoubts(FitStatistics statistics, int coefficients) {
        SharedWarnings warnings = problem.member().warnings();
        RegressionSpec spec = problem.spec();
        double events = problem.family() == Family.LOGISTIC
                ? Arrays.stream(problem.classRows()).min().orElseThrow()
                : (double) requireNonNullElse(statistics.events(), Long.MAX_VALUE);
        int slopes = problem.family() == Family.COX ? coefficients : coefficients - 1;
        if (events < EVENTS_A_COEFFICIENT * slopes) {
            warnings.add(
                    RegressionWarning.FEW_EVENTS, spec.label(), Long.toString((long) events), Integer.toString(slopes));
        }
        String group = spec.spec().group();
        if (group != null) {
            warnings.add(RegressionWarning.GROUPED_ROWS, group);
        }
        if (problem.family() == Family.POISSON && !spec.robust()) {
            if (problem.totals().fractional()) {
                warnings.add(RegressionWarning.FRACTIONAL_COUNTS, spec.label());
            } else if (spec.spec().sampleWeight() == null
                    && requireNonNull(statistics.deviance())
                            > MOST_DISPERSION * (double) requireNonNull(statistics.residualDegrees())) {
                warnings.add(RegressionWarning.OVERDISPERSED, spec.label());
            }
        }
    }

    private String columns(Stream<Integer> parameters) {
        return parameters
                .map(at -> regressor(at).column())
                .filter(Objects::nonNull)
                .distinct()
                .limit(MOST_NAMED)
                .map(column -> "'" + column + "'")
                .collect(Collectors.joining(", "));
    }

    private Regressor regressor(int at) {
        return problem.design().regressors().get(at);
    }
}
