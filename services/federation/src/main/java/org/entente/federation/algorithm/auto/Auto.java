package org.entente.federation.algorithm.auto;

import java.util.Collections;
import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.algorithm.Algorithm;
import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.spec.Parameter;

/** The default method. {@link AdmmIteration} has its equations, and {@link SharedRounds} what it sends. */
public final class Auto implements Algorithm {
    private static final Description DESCRIPTION = new Description(
            "auto",
            "Consensus ADMM on the secure sum, with a penalty that it learns from the data. It needs no tuning, takes"
                    + " tens of rounds on any connected topology, and proves its distance to the optimum.",
            List.of(Parameter.C, Parameter.LOSS_BUDGET, Parameter.OVERLAP, Parameter.COPIES),
            "Only sums over all members: in each round the loss and a weighted sum of the rows, and in a few"
                    + " rounds weighted second moments, without the features that a few rows dominate.",
            true,
            spec -> false,
            2000,
            true);

    @Override
    public Description describe() {
        return DESCRIPTION;
    }

    @Override
    public Flow<Solution> train(Task task) {
        return train(HingeTask.of(task));
    }

    /** The same on rows that are read by passes alone. */
    @API(status = API.Status.INTERNAL)
    public Flow<Solution> train(HingeTask task) {
        int maxRounds = DESCRIPTION.maxRounds(task.spec());
        Double budget = task.spec().lossBudget();
        return ProblemSize.agree(task)
                .then(sizes -> budget == null
                        ? penalised(task, sizes, tolerance(task, sizes), maxRounds)
                        : new BudgetSearch(task, sizes, budget, tolerance(task, sizes), maxRounds).run());
    }

    private static double tolerance(HingeTask task, List<ProblemSize> sizes) {
        double wanted = task.spec().tolerance();
        return task.rowLevelAllowed() || !task.defendedBy(Defence.BLUR)
                ? wanted
                : sizes.stream()
                        .mapToDouble(size -> size.cover().leastTolerance())
                        .reduce(wanted, Math::max);
    }

    private static Flow<Solution> penalised(HingeTask task, List<ProblemSize> sizes, double tolerance, int maxRounds) {
        TrainingGoal goal = TrainingGoal.within(tolerance, task.c());
        SharedRounds rounds = new SharedRounds(task, sizes, Collections.nCopies(sizes.size(), goal));
        return rounds.run(maxRounds).map(converged -> {
            if (task.spec().online()) {
                task.seat().journal().checkpoint(rounds.snapshot());
            }
            ObjectiveBounds bounds = rounds.bounds();
            return new Solution(
                    rounds.best(),
                    converged ? StopReason.TOLERANCE : StopReason.MAX_ROUNDS,
                    rounds.count(),
                    bounds.upper(),
                    bounds.gap(),
                    rounds.snapshot());
        });
    }
}
