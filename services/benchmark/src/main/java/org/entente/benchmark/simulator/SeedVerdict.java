package org.entente.benchmark.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.entente.benchmark.Pooled;
import org.entente.benchmark.RegressionSample;
import org.entente.federation.analysis.regression.RegressionAnalysis;
import org.entente.federation.analysis.regression.RegressionResult;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.plan.Trained;
import org.entente.federation.protocol.Status;
import org.entente.federation.protocol.Status.State;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.regression.Coefficient;

/**
 * Runs one seed's scenario, checks how it ended, and keeps the figures of the run.
 *
 * @param lostMembers how many members the result was reached without
 * @param protocol the version that all members computed in, or 0 if the session ended before any did
 * @param lateUpgrades how many members approved with release 1 and then upgraded
 */
record SeedVerdict(State state, int epochs, int crashes, int lostMembers, int masks, int protocol, int lateUpgrades) {
    private static final double ROUNDING = 1e-9;

    /** @throws AssertionError that names the seed */
    static SeedVerdict of(long seed) {
        return of(seed, "svm");
    }

    static SeedVerdict of(long seed, String analysis) {
        if (analysis.equals("summary")) {
            return SummaryScenario.run(seed);
        }
        RandomScenario scenario = new RandomScenario(seed, analysis);
        try {
            scenario.simulation().run();
            return judge(scenario);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                    "Seed " + seed + " fails. Replay it with: services/benchmark/run simulate --first " + seed
                            + " --seeds 1 --analysis " + analysis + "\n"
                            + scenario.spec().toJson() + "\n" + e.getMessage(),
                    e);
        }
    }

    private static SeedVerdict judge(RandomScenario scenario) {
        Simulation simulation = scenario.simulation();
        List<SimulatedSite> sites = simulation.sites();
        List<Status> views = sites.stream()
                .map(site -> Objects.requireNonNull(site.status()))
                .toList();
        Status view = views.get(0);
        require(views.stream().allMatch(other -> other.state() == view.state()), "The states differ: " + views);
        Status.Ending ending = view.ending();
        if (ending == null) {
            require(view.state() == (scenario.spec().online() ? State.RUNNING : State.SUCCEEDED), "Stuck: " + view);
            byte[] result = sites.get(0).published().lastEntry().getValue();
            for (SimulatedSite site : sites) {
                // Offline there is one model ever; online, one newest.
                var models = scenario.spec().online()
                        ? List.of(site.published().lastEntry().getValue())
                        : site.published().values();
                require(
                        !models.isEmpty() && models.stream().allMatch(model -> Arrays.equals(model, result)),
                        site.name() + " has another model");
            }
            if (RegressionAnalysis.covers(scenario.spec())) {
                checkEstimates(scenario, RegressionResult.read(result).figures());
            } else {
                checkFigures(scenario, Trained.fromBytes(result));
            }
        } else {
            boolean impatient = scenario.spec().onMemberLoss() == SessionSpec.OnMemberLoss.CONTINUE
                    && List.of(Cause.MEMBER_LOST, Cause.DISCONNECTED_TOPOLOGY).contains(ending.cause());
            require(
                    impatient || (scenario.cancelled() && ending.cause() == Cause.CANCELLED),
                    "It ended without need: " + ending);
        }
        return counted(simulation);
    }

    /** The figures of a run whose members agree on how it ended. */
    static SeedVerdict counted(Simulation simulation) {
        List<SimulatedSite> sites = simulation.sites();
        Status view = Objects.requireNonNull(sites.get(0).status());
        return new SeedVerdict(
                view.state(),
                sites.stream()
                        .mapToInt(site -> Objects.requireNonNull(site.status()).epoch())
                        .max()
                        .orElseThrow(),
                simulation.crashes(),
                view.ending() == null ? sites.size() - view.roster().size() : 0,
                simulation.masks().masks(),
                checkVersion(sites),
                (int) sites.stream()
                        .filter(site ->
                                site.newestAtFirstJoin() > 0 && site.newestAtFirstJoin() < site.newestProtocol())
                        .count());
    }

    /** Every epoch at every member ran in one version: the highest that all spoke when they approved. */
    private static int checkVersion(List<SimulatedSite> sites) {
        if (sites.stream().allMatch(site -> site.computedIn().isEmpty())) {
            return 0;
        }
        int highest =
                sites.stream().mapToInt(SimulatedSite::newestAtFirstJoin).min().orElseThrow();
        for (SimulatedSite site : sites) {
            require(
                    site.computedIn().stream().allMatch(version -> version == highest),
                    site.name() + " computed in the versions " + site.computedIn() + ", not only in " + highest);
            Integer shown = Objects.requireNonNull(site.status()).protocol();
            require(
                    shown == null ? site.computedIn().isEmpty() : shown == highest,
                    site.name() + " shows the version " + shown);
        }
        return highest;
    }

    private static void checkEstimates(RandomScenario scenario, RegressionResult.Figures figures) {
        double distance = RegressionSample.distance(
                scenario.spec(),
                figures.members().stream().map(scenario::regressionFileOf).toList(),
                figures.coefficients().stream()
                        .mapToDouble(Coefficient::estimate)
                        .toArray());
        require(distance <= ROUNDING, "An estimate is " + distance + " standard errors from that of the pooled rows");
    }

    private static void checkFigures(RandomScenario scenario, Trained trained) {
        SessionSpec spec = scenario.spec();
        require(trained.converged() || !spec.algorithm().equals("auto"), "auto did not converge");
        if (spec.lossBudget() != null) {
            return;
        }
        Pooled pooled = LabelledPoints.join(
                        trained.members().stream().map(scenario::rowsOf).toList())
                .pooled();
        double objective = pooled.objective(trained.model().classifiers().get(0), 1);
        // In version 2 the losses of auto are blurred, and what it reports allows for the worst.
        double blur = spec.algorithm().equals("auto") ? spec.tolerance() / 2 : 0;
        double excess = Objects.requireNonNull(trained.objective()) / objective - 1;
        require(
                excess >= -1e-6 && excess <= blur + 1e-6,
                "The objective is " + objective + ", not the reported " + trained.objective());
        Double gap = trained.gap();
        if (gap != null) {
            double trueGap = (objective - pooled.optimum(1)) / objective;
            require(trueGap <= gap + ROUNDING, "The gap is " + trueGap + ", over the reported " + gap);
            require(!trained.converged() || gap <= spec.tolerance(), "It converged with a gap of " + gap);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
