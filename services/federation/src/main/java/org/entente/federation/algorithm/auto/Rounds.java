package org.entente.federation.algorithm.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.Parallel;

/** The classifiers share one sum a round, and each leaves it at its goal. */
final class Rounds {
    private static final int FIRST_RENEWAL = 2;
    private static final double RENEWAL_GROWTH = 1.6;
    private static final int CHECKPOINT_EVERY = 5;
    /** A state of more numbers than this is saved four times less often. */
    private static final long LARGE_STATE = 1 << 19;

    private final Journal journal;
    private final List<Classifier> classifiers;
    private final int checkpointEvery;
    private int round;
    private int renewal = FIRST_RENEWAL;
    private boolean linesDue;

    Rounds(Task task, List<Size> sizes, List<Goal> goals) {
        Seat.Resume resume = task.seat().resume();
        boolean warm = resume != null && !resume.sameRows();
        List<Memory> saved = resume == null ? List.of() : Memory.read(resume.state());
        this.journal = task.seat().journal();
        this.round = resume == null || warm ? 0 : resume.state().round();
        int dimension = task.features() + 1;
        this.classifiers = Parallel.map(sizes.size(), k -> {
            Size size = sizes.get(k);
            if (size.positive() == 0 || size.negative() == 0) {
                return new Classifier(task, k, size, goals.get(k), Memory.oneSided(task.c(), dimension, size));
            }
            Memory memory = saved.isEmpty() ? Memory.blank(task.c(), dimension) : saved.get(k);
            return new Classifier(task, k, size, goals.get(k), warm ? memory.unproven() : memory);
        });
        long state = (task.federationRows() / task.seat().size() + 3L * task.features()) * sizes.size();
        this.checkpointEvery = state > LARGE_STATE ? 4 * CHECKPOINT_EVERY : CHECKPOINT_EVERY;
        while (renewal <= round + 1) {
            postponeRenewal();
        }
    }

    /** Whether every classifier's goal was reached within {@code maxRounds}. */
    Flow<Boolean> run(int maxRounds) {
        Predicate<Classifier> goesOn = k -> round < maxRounds && !k.done();
        List<Classifier> open =
                new ArrayList<>(classifiers.stream().filter(goesOn).toList());
        linesDue = true;
        Flow<?> surveyed =
                open.isEmpty() ? Flow.done(true) : sum(Topic.MATRIX, open, Classifier::survey, Classifier::prepare);
        return surveyed.then(ignored -> Flow.repeatWhile(() -> !open.isEmpty(), () -> round(open, goesOn)))
                .map(ignored -> classifiers.stream().allMatch(Classifier::done));
    }

    private Flow<?> round(List<Classifier> open, Predicate<Classifier> goesOn) {
        boolean renew = ++round == renewal;
        Topic topic = renew || linesDue ? Topic.MATRIX : Topic.TRAINING;
        linesDue = renew;
        if (renew) {
            postponeRenewal();
        }
        BiConsumer<Classifier, Iterator<double[]>> absorb = (classifier, totals) -> {
            classifier.absorb(round, totals);
            if (goesOn.test(classifier)) {
                classifier.prepare(totals);
            }
        };
        return sum(topic, open, classifier -> classifier.step(renew), absorb).map(ignored -> {
            open.removeIf(goesOn.negate());
            journal.round(new Progress(round, bounds().upper(), bounds().gap()));
            if (round % checkpointEvery == 0 && !open.isEmpty()) {
                journal.checkpoint(snapshot());
            }
            return round;
        });
    }

    /** One sum of all those classifiers' terms, each of which then takes its own totals. */
    private static Flow<Boolean> sum(
            Topic topic,
            List<Classifier> open,
            Function<Classifier, List<Term>> give,
            BiConsumer<Classifier, Iterator<double[]>> take) {
        List<List<Term>> terms = Parallel.map(open.size(), k -> give.apply(open.get(k)));
        int[] starts = new int[terms.size() + 1];
        for (int k = 0; k < terms.size(); k++) {
            starts[k + 1] = starts[k] + terms.get(k).size();
        }
        return Flow.sum(topic, terms.stream().flatMap(List::stream).toArray(Term[]::new))
                .map(totals -> {
                    List<double[]> all = Arrays.asList(totals);
                    Parallel.each(
                            open.size(),
                            k -> take.accept(
                                    open.get(k),
                                    all.subList(starts[k], starts[k + 1]).iterator()));
                    return true;
                });
    }

    private void postponeRenewal() {
        renewal = (int) Math.ceil(RENEWAL_GROWTH * renewal + 1);
    }

    int count() {
        return round;
    }

    /** Added up over the classifiers. */
    Bounds bounds() {
        return classifiers.stream().map(Classifier::bounds).reduce(Bounds::plus).orElseThrow();
    }

    List<double[]> best() {
        return classifiers.stream().map(Classifier::best).toList();
    }

    Snapshot snapshot() {
        return Memory.write(round, classifiers.stream().map(Classifier::memory).toList());
    }
}
