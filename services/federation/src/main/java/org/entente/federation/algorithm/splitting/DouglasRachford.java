package org.entente.federation.algorithm.splitting;

import java.util.List;
import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.Parameter;

/** The {@code douglas-rachford} method: minimises ½‖w‖² while the losses add up to no more than a budget ε. */
public final class DouglasRachford implements PublishedMethod {

    @Override
    public Description describe() {
        return new Description(
                "douglas-rachford",
                "Côté, Psaromiligkos and Gross's constrained form, linear or with an exact kernel, on rows that sites"
                        + " may have in common.",
                List.of(
                        Parameter.LOSS_BUDGET,
                        Parameter.GAMMA,
                        Parameter.RELAXATION,
                        Parameter.SHARED_POINTS,
                        Parameter.OVERLAP),
                "Each neighbour sees this site's vector and a number for every row of the federation in every round,"
                        + " unmasked, from which rows and their labels can be worked out. All members see how many rows"
                        + " each site has. With sharedPoints, a site's own model holds its rows.",
                false,
                spec -> true,
                20_000,
                false);
    }

    /** Algorithm 1. {@link #train} turns to Algorithm 2 when the spec has shared points. */
    @Override
    public Flow<? extends Run<?>> open(Task task) {
        return RowPositions.of(task)
                .then(places ->
                        Run.open(task, setting -> new SplittingNode(setting, places, new LinearSpace(setting))));
    }

    @Override
    public Flow<Solution> train(Task task) {
        Integer points = task.spec().sharedPoints();
        Flow<Solution> trained = points == null
                ? PublishedMethod.super.train(task)
                : ExactKernelRun.open(task, points)
                        .then(form -> form.finish(describe().maxRounds(task.spec())));
        return trained.map(solution -> {
            if (points == null && solution.gap() == null) {
                task.seat().journal().warn("The model's losses exceed lossBudget. Raise maxRounds, or the budget.");
            }
            return solution;
        });
    }
}
