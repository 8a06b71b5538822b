package org.entente.federation.algorithm.neighbour;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.StopReason;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Snapshot;
import org.entente.federation.flow.Topic;
import org.entente.svm.linear.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One member's run of a published method. The classifiers' nodes take their rounds together. Now and then a review
 * averages the members' estimates through the secure sum and judges that common model; a classifier that passes drops
 * out of the rounds.
 */
@API(status = API.Status.INTERNAL)
public final class Run<N extends Node> {
    /** The reviews between one round and its double. A run thus takes at most an eighth more rounds than it needs. */
    static final int REVIEWS_PER_DOUBLING = 8;

    private static final int FEWEST_ROUNDS_PER_CHECKPOINT = 8;
    private static final int MOST_ROUNDS_PER_CHECKPOINT = 256;

    private record Classifier<N>(N node, Standing standing) {}

    private final int members;
    private final Journal journal;
    private final Memory memory;
    private final List<Classifier<N>> classifiers = new ArrayList<>();
    private int round;

    private Run(Task task, List<Census> totals, Function<Setting, N> nodeOf) {
        this.members = task.seat().size();
        this.journal = task.seat().journal();
        this.memory = new Memory(task.seat().resume());
        this.round = memory.round();
        for (int k = 0; k < totals.size(); k++) {
            Setting setting = new Setting(task, task.problems().get(k), totals.get(k), memory);
            N node = nodeOf.apply(setting);
            classifiers.add(new Classifier<>(node, new Standing(setting, node.estimate().length)));
        }
    }

    /** Takes the census, and makes a node for each of the task's problems. */
    public static <N extends Node> Flow<Run<N>> open(Task task, Function<Setting, N> nodeOf) {
        List<Census> totals = new ArrayList<>();
        List<Flow<?>> counts = new ArrayList<>();
        for (Problem problem : task.problems()) {
            counts.add(Census.of(problem).map(totals::add));
        }
        return Together.all(counts).map(ignored -> new Run<>(task, totals, nodeOf));
    }

    public List<N> nodes() {
        return classifiers.stream().map(Classifier::node).toList();
    }

    /** Takes one round as the method's paper describes it, with no review. */
    public Flow<?> step() {
        round++;
        return Together.all(
                unfinished().stream().map(each -> each.node.round(round)).toList());
    }

    /** Rounds and reviews, until every classifier has passed or the rounds are spent. */
    public Flow<Solution> finish(int maxRounds) {
        return Flow.repeatWhile(
                        () -> round < maxRounds && !unfinished().isEmpty(),
                        () -> step().then(ignored -> afterRound(round == maxRounds)))
                .map(ignored -> solution());
    }

    public Snapshot snapshot() {
        return memory.snapshot(round);
    }

    /** The rounds between two scheduled reviews, around that round. */
    static int reviewInterval(int round) {
        return Math.max(2, Integer.highestOneBit(round) / REVIEWS_PER_DOUBLING);
    }

    private Flow<Boolean> afterRound(boolean last) {
        boolean scheduled = round % reviewInterval(round) == 0;
        List<Flow<?>> sums = new ArrayList<>();
        for (Classifier<N> each : unfinished()) {
            if (scheduled || last || each.node.wantsReview()) {
                sums.add(review(each));
            }
            if (scheduled) {
                sums.add(each.node.tune(round));
            }
        }
        return Together.all(sums).map(ignored -> {
            journal.round(sums.isEmpty() ? new Progress(round, null, null) : new Progress(round, objective(), gap()));
            int interval = Math.max(FEWEST_ROUNDS_PER_CHECKPOINT, reviewInterval(round));
            if (last || unfinished().isEmpty() || round % Math.min(MOST_ROUNDS_PER_CHECKPOINT, interval) == 0) {
                journal.checkpoint(snapshot());
            }
            return true;
        });
    }

    private Flow<Boolean> review(Classifier<N> each) {
        return Flow.sum(Topic.TRAINING, each.node.estimate())
                .then(total -> each.node
                        .review(round, Arithmetic.scaled(1.0 / members, total), each.standing)
                        .map(ignored -> true));
    }

    private List<Classifier<N>> unfinished() {
        return classifiers.stream()
                .filter(each -> !each.standing.stopReason().converged())
                .toList();
    }

    private Solution solution() {
        StopReason reason = unfinished().isEmpty() ? classifiers.get(0).standing.stopReason() : StopReason.MAX_ROUNDS;
        List<double[]> models =
                classifiers.stream().map(each -> each.standing.model()).toList();
        return new Solution(models, reason, round, objective(), gap(), snapshot());
    }

    private double objective() {
        return classifiers.stream()
                .mapToDouble(each -> each.standing.objective())
                .reduce(0, Double::sum);
    }

    /** The widest of the classifiers' gaps, which bounds that of their total too. */
    private @Nullable Double gap() {
        List<Double> gaps = classifiers.stream()
                .map(each -> each.standing.gap())
                .filter(Objects::nonNull)
                .toList();
        return gaps.size() < classifiers.size() ? null : Collections.max(gaps);
    }
}
