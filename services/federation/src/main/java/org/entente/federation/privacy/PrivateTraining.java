package org.entente.federation.privacy;

import java.security.SecureRandom;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.plan.schema.Outline;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Rows;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.model.Model;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/**
 * A whole session under differential privacy. Whatever it sends is a {@link Release}, or a function of earlier ones,
 * the spec and the columns' names. Rounds that a crash interrupts are lost, not repeated.
 */
public final class PrivateTraining {
    private static final int DEFAULT_ROUNDS = 100;

    /** With less of the budget than this, starting over would give mostly noise. */
    private static final int LEAST_TO_START = Budget.WHOLE / 4;

    /** The model, and the rounds that were paid for. */
    public record Outcome(Model model, int rounds) {}

    private record Encoded(Rows rows, int[] classes) {}

    private final SessionSpec spec;
    private final Privacy privacy;
    private final Seat seat;
    private final Table table;
    private final Policy policy;
    private final Meter meter;
    private final Noise noise;
    private final int rounds;

    public PrivateTraining(SessionSpec spec, Seat seat, Table table, Policy policy, Meter meter, SecureRandom random) {
        this(spec, seat, table, policy, meter, new DiscreteGaussian(random));
    }

    PrivateTraining(SessionSpec spec, Seat seat, Table table, Policy policy, Meter meter, Noise noise) {
        this.spec = spec;
        this.privacy = Objects.requireNonNull(spec.privacy());
        this.seat = seat;
        this.table = Tables.untyped(table);
        this.policy = policy;
        this.meter = meter;
        this.noise = noise;
        this.rounds = Objects.requireNonNullElse(spec.maxRounds(), DEFAULT_ROUNDS);
    }

    public Flow<Outcome> run(IntFunction<RowsBuilder> builders, Consumer<String> warn) {
        // A misspelt label should cost nothing.
        Outline.label(spec, seat, table);
        return Budget.open(privacy, meter, noise).then(budget -> {
            Seat.Resume resume = seat.resume();
            if (resume == null) {
                return start(budget, builders, warn);
            }
            Descent descent = Descent.restore(resume.state());
            return descend(descent, encode(descent.blank(), builders), budget);
        });
    }

    private Flow<Outcome> start(Budget budget, IntFunction<RowsBuilder> builders, Consumer<String> warn) {
        if (budget.left() < LEAST_TO_START) {
            throw new SessionFailure(
                    SessionFailure.Cause.BUDGET_EXHAUSTED,
                    "Training must start over, since a member or the checkpoints were lost, and "
                            + String.join(", ", seat.members()) + " have spent most of this session's privacy budget."
                            + " Propose a new session.");
        }
        return new Survey(spec, privacy, seat, table, policy, budget).run(warn).then(blank -> {
            Encoded own = encode(blank, builders);
            return Pace.measure(own.rows, own.classes, usualLength(blank.encoding()), rounds, budget)
                    .then(pace -> descend(new Descent(blank, pace), own, budget));
        });
    }

    private Encoded encode(Model blank, IntFunction<RowsBuilder> builders) {
        return new Encoded(
                blank.encoding().encode(table, builders), blank.target().classesOf(table));
    }

    /** The length of (x, 1) if each column adds about 1; random features together have the length 1. */
    private static double usualLength(Encoding encoding) {
        long columns = encoding.features().stream()
                .map(feature -> feature.column())
                .distinct()
                .count();
        return StrictMath.sqrt(encoding.kernel() == null ? (double) columns + 1 : 2);
    }

    private Flow<Outcome> descend(Descent descent, Encoded own, Budget budget) {
        int price = descent.pace().price();
        var gradient = new ClippedGradient(
                own.rows,
                own.classes,
                descent.blank().target().contrasts(),
                descent.pace().clip());
        return Flow.repeatWhile(() -> budget.left() >= price, () -> {
                    Release release = budget.spend(price, Release.GRID);
                    int round = rounds - budget.left() / price;
                    return release.sum(gradient.at(descent.classifiers())).map(totals -> {
                        descent.step(totals, release.deviation(), spec.costs().get(0), round, rounds);
                        seat.journal().round(new Progress(round, null, null));
                        seat.journal().checkpoint(descent.snapshot(round));
                        return round;
                    });
                })
                .map(done -> new Outcome(descent.model(), rounds));
    }
}
