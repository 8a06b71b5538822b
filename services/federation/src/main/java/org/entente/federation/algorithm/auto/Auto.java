package org.entente.federation.algorithm.auto;

import java.util.Collections;
import java.util.List;
import org.entente.federation.algorithm.Algorithm;
import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.Parameter;

/** The default method. {@link Classifier} has its equations, and {@link Rounds} what it sends. */
public final class Auto implements Algorithm {
    private static final Description DESCRIPTION = new Description(
            "auto",
            "Consensus ADMM on the secure sum, with a penalty that it learns from the data. It needs no tuning, takes"
                    + " tens of rounds on any connected topology, and proves its distance to the optimum.",
            List.of(Parameter.C, Parameter.LOSS_BUDGET, Parameter.OVERLAP, Parameter.COPIES),
            "Only sums over all members: in each round the loss and a weighted sum of each class's rows, and in a few"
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
        int maxRounds = DESCRIPTION.maxRounds(task.spec());
        Double budget = task.spec().lossBudget();
        return Size.agree(task)
                .then(sizes -> budget == null
                        ? penalised(task, sizes, maxRounds)
                        : new BudgetSearch(task, sizes, budget, maxRounds).run());
    }

    private static Flow<Solution> penalised(Task task, List<Size> sizes, int maxRounds) {
        double tolerance = task.spec().tolerance();
        Goal goal = new Goal(task.c(), bounds -> bounds.gap() <= tolerance);
        Rounds rounds = new Rounds(task, sizes, Collections.nCopies(sizes.size(), goal));
        return rounds.run(maxRounds).map(converged -> {
            if (task.spec().online()) {
                task.seat().journal().checkpoint(rounds.snapshot());
            }
            Bounds bounds = rounds.bounds();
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
