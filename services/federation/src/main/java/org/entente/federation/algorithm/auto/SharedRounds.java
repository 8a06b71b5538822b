package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.svm.linear.Parallel;

/** The classifiers share one sum a round, and each leaves it at its goal. */
final class SharedRounds {
    private static final int FIRST_RENEWAL = 2;
    private static final int CHECKPOINT_EVERY = 5;
    /** A state of more numbers than this is saved four times less often. */
    private static final long LARGE_STATE = 1 << 19;

    private final Journal journal;
    private final List<AdmmIteration> classifiers;
    private final int checkpointEvery;
    private final double renewalGrowth;
    private int round;
    private int renewal = FIRST_RENEWAL;
    private boolean linesDue;

    SharedRounds(HingeTask task, List<ProblemSize> sizes, List<TrainingGoal> goals) {
        Seat.Resume resume = task.seat().resume();
        boolean warm = resume != null && !resume.sameRows();
        List<IterationState> saved = resume == null ? List.of() : IterationState.read(resume.state());
        this.journal = task.seat().journal();
        this.round = resume == null || warm ? 0 : resume.state().round();
        int dimension = task.features() + 1;
        this.classifiers = Parallel.map(sizes.size(), k -> {
            ProblemSize size = sizes.get(k);
            IterationState state;
            if (size.positive() == 0 || size.negative() == 0) {
                state = IterationState.oneSided(task.c(), dimension, size);
            } else if (saved.isEmpty()) {
                state = IterationState.blank(task.c(), dimension, Tuning.of(task));
            } else {
                state = warm ? saved.get(k).unproven() : saved.get(k);
            }
            return new AdmmIteration(task, k, size, goals.get(k), state);
        });
        long state = (task.federationRows() / task.seat().size() + 3L * task.features()) * sizes.size();
        this.checkpointEvery = state > LARGE_STATE ? 4 * CHECKPOINT_EVERY : CHECKPOINT_EVERY;
        this.renewalGrowth = Tuning.of(task).renewalGrowth(task.features(), sizes.get(0));
        while (renewal <= round + 1) {
            postponeRenewal();
        }
    }

    /** Whether every classifier's goal was reached within {@code maxRounds}. */
    Flow<Boolean> run(int maxRounds) {
        Predicate<AdmmIteration> goesOn = k -> round < maxRounds && !k.done();
        List<AdmmIteration> open =
                new ArrayList<>(classifiers.stream().filter(goesOn).toList());
        linesDue = true;
        Flow<?> surveyed = sum(Topic.MATRIX, open, AdmmIteration::survey).then(totals -> prepare(open, totals));
        return surveyed.then(ignored -> Flow.repeatWhile(() -> !open.isEmpty(), () -> round(open, goesOn)))
                .map(ignored -> classifiers.stream().allMatch(AdmmIteration::done));
    }

    private Flow<?> round(List<AdmmIteration> open, Predicate<AdmmIteration> goesOn) {
        boolean renew = ++round == renewal;
        Topic topic = renew || linesDue ? Topic.MATRIX : Topic.TRAINING;
        linesDue = renew;
        if (renew) {
            postponeRenewal();
        }
        return sum(topic, open, classifier -> classifier.step(renew))
                .then(totals -> {
                    Parallel.each(open.size(), k -> open.get(k).absorb(round, totals));
                    open.removeIf(goesOn.negate());
                    journal.round(new Progress(round, bounds().upper(), bounds().gap()));
                    return prepare(open, totals);
                })
                .map(ignored -> {
                    if (round % checkpointEvery == 0 && !open.isEmpty()) {
                        journal.checkpoint(snapshot());
                    }
                    return round;
                });
    }

    /** Turns any surveys that rode with the last sum into penalties, after a sum of vetoes where there are some. */
    private static Flow<Boolean> prepare(List<AdmmIteration> open, SumTotals totals) {
        return sum(Topic.MATRIX, open, classifier -> classifier.review(totals)).map(vetoes -> {
            Parallel.each(open.size(), k -> open.get(k).prepare(vetoes));
            return true;
        });
    }

    /** One sum of all those classifiers' terms. Nothing is sent if they have none. */
    private static Flow<SumTotals> sum(
            Topic topic, List<AdmmIteration> open, Function<AdmmIteration, List<Term>> give) {
        List<Term> terms = Parallel.map(open.size(), k -> give.apply(open.get(k))).stream()
                .flatMap(List::stream)
                .toList();
        Flow<double[][]> totals =
                terms.isEmpty() ? Flow.done(new double[0][]) : Flow.sum(topic, terms.toArray(Term[]::new));
        return totals.map(all -> new SumTotals(terms, all));
    }

    private void postponeRenewal() {
        renewal = (int) Math.ceil(renewalGrowth * renewal + 1);
    }

    int count() {
        return round;
    }

    /** Added up over the classifiers. */
    ObjectiveBounds bounds() {
        return classifiers.stream()
                .map(AdmmIteration::bounds)
                .reduce(ObjectiveBounds::plus)
                .orElseThrow();
    }

    List<double[]> best() {
        return classifiers.stream().map(AdmmIteration::best).toList();
    }

    Snapshot snapshot() {
        return IterationState.write(
                round, classifiers.stream().map(AdmmIteration::state).toList());
    }
}
