package org.entente.federation.algorithm.auto;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.internal.hinge.HingeTask;
import org.jspecify.annotations.Nullable;

/** The constrained form. Every classifier has the budget to itself, and each C starts from the one before. */
final class BudgetSearch {
    private final HingeTask task;
    private final List<ProblemSize> sizes;
    private final int maxRounds;
    private final List<BudgetBracket> brackets;
    private Snapshot state;
    private int rounds;

    BudgetSearch(HingeTask task, List<ProblemSize> sizes, double budget, double tolerance, int maxRounds) {
        this.task = task;
        this.sizes = sizes;
        this.maxRounds = maxRounds;
        Seat.Resume resume = task.seat().resume();
        int dimension = task.features() + 1;
        List<IterationState> saved = resume != null
                ? IterationState.read(resume.state())
                : sizes.stream()
                        .map(size -> IterationState.blank(task.c(), dimension, Tuning.of(task)))
                        .toList();
        this.state = IterationState.write(0, saved);
        this.rounds =
                resume != null && resume.sameRows() ? Math.min(resume.state().round(), maxRounds - 1) : 0;

        this.brackets = IntStream.range(0, sizes.size())
                .mapToObj(k -> new BudgetBracket(
                        sizes.get(k), dimension, budget, tolerance, saved.get(k).c()))
                .toList();
    }

    Flow<Solution> run() {
        return Flow.repeatWhile(() -> !closed() && rounds < maxRounds, this::probe)
                .map(ignored -> {
                    if (!feasible()) {
                        task.seat()
                                .journal()
                                .warn("The model's losses exceed lossBudget. Raise maxRounds, or the budget.");
                    }
                    return new Solution(
                            brackets.stream().map(BudgetBracket::best).toList(),
                            closed() ? StopReason.TOLERANCE : StopReason.MAX_ROUNDS,
                            rounds,
                            bounds().upper(),
                            gap(),
                            state);
                });
    }

    /** Trains every classifier at its next C. */
    private Flow<?> probe() {
        Journal journal = task.seat().journal();
        Journal counting = new Journal() {
            @Override
            public void round(Progress inner) {
                journal.round(new Progress(++rounds, feasible() ? bounds().upper() : null, gap()));
            }
        };
        Seat seat = task.seat().with(counting, new Seat.Resume(state, false));
        SharedRounds run = new SharedRounds(
                task.with(seat),
                sizes,
                brackets.stream().map(BudgetBracket::goal).toList());
        return run.run(maxRounds - rounds).map(ignored -> {
            state = new Snapshot(rounds, run.snapshot().vectors());
            List<IterationState> found = IterationState.read(state);
            for (int k = 0; k < found.size(); k++) {
                brackets.get(k).learn(found.get(k).best(), found.get(k).bounds());
            }
            journal.checkpoint(state);
            return true;
        });
    }

    private boolean closed() {
        return brackets.stream().allMatch(BudgetBracket::closed);
    }

    private boolean feasible() {
        return brackets.stream().allMatch(BudgetBracket::feasible);
    }

    private ObjectiveBounds bounds() {
        return brackets.stream()
                .map(BudgetBracket::bounds)
                .reduce(ObjectiveBounds::plus)
                .orElseThrow();
    }

    private @Nullable Double gap() {
        return feasible() ? bounds().gap() : null;
    }
}
