package org.entente.federation.privacy;

import java.security.SecureRandom;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Progress;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.ColumnRoles;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.member.Member;
import org.entente.federation.member.MemberSite;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.LocalRows;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.SiteRows;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.RowsBuilder;
import org.entente.svm.model.Contrast;
import org.entente.svm.model.Model;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A whole session under differential privacy. Whatever it sends is a {@link PaidNoise}, or a function of earlier ones,
 * the spec and the columns' names. Rounds that a crash interrupts are lost, not repeated.
 */
@API(status = API.Status.INTERNAL)
public final class PrivateTraining {
    private static final int DEFAULT_ROUNDS = 100;

    /** With less of the budget than this, starting over would give mostly noise. */
    private static final int LEAST_TO_START = SessionBudget.WHOLE / 4;

    /** The model, and the rounds that were paid for. */
    public record Outcome(Model model, int rounds) {}

    private final Member given;
    private final Privacy privacy;
    private final Meter meter;
    private final NoiseSampler noise;
    private final int rounds;

    /** The table of a caller that gives its builders only when it runs the session. */
    private @Nullable Table table;

    public PrivateTraining(Member member, Meter meter) {
        this(member, meter, new DiscreteGaussian(member.site().random()));
    }

    public PrivateTraining(SessionSpec spec, Seat seat, Table table, Policy policy, Meter meter, SecureRandom random) {
        this(new Member(spec, seat, MemberSite.of(new LocalRows(table), policy, random)), meter);
        this.table = table;
    }

    PrivateTraining(Member member, Meter meter, NoiseSampler noise) {
        this.given = member;
        this.privacy = Objects.requireNonNull(member.spec().privacy());
        this.meter = meter;
        this.noise = noise;
        this.rounds = Objects.requireNonNullElse(member.spec().maxRounds(), DEFAULT_ROUNDS);
    }

    public Flow<Outcome> run() {
        return run(new Member(
                given.spec(), given.seat(), given.site().with(given.rows().untyped()), given.warnings()));
    }

    /** The same, with a place for the encoded rows, and with the shared warnings given to {@code warn} at the end. */
    public Flow<Outcome> run(IntFunction<RowsBuilder> builders, Consumer<String> warn) {
        SiteRows rows = table == null ? given.rows() : new LocalRows(table, builders);
        Member member = new Member(given.spec(), given.seat(), given.site().with(rows.untyped()));
        return run(member).map(outcome -> {
            member.warnings().sentences().forEach(warn);
            return outcome;
        });
    }

    private Flow<Outcome> run(Member member) {
        // A misspelt label or filter should cost nothing.
        var roles = ColumnRoles.of(member.name(), member.spec(), member.rows().shape(), LabelUse.CLASSES);
        Sampling sampling = Sampling.ALL.filtered(SiteSampling.filter(member));
        return SessionBudget.open(privacy, meter, noise).then(budget -> {
            var schema = new NoisedSchema(member, privacy, sampling, budget);
            Seat.Resume resume = member.seat().resume();
            if (resume == null) {
                return start(schema, roles);
            }
            NoisyDescent descent = NoisyDescent.restore(resume.state());
            return descend(descent, encode(schema, descent.blank()), budget);
        });
    }

    private Flow<Outcome> start(NoisedSchema schema, ColumnRoles roles) {
        SessionBudget budget = schema.budget();
        if (budget.left() < LEAST_TO_START) {
            throw new SessionFailure(
                    SessionFailure.Cause.BUDGET_EXHAUSTED,
                    "Training must start over, since a member or the checkpoints were lost, and "
                            + String.join(", ", given.seat().members())
                            + " have spent most of this session's privacy budget."
                            + " Propose a new session.");
        }
        return schema.run(roles).then(blank -> {
            EncodedRows own = encode(schema, blank);
            return DescentPace.measure(own, usualLength(blank.encoding()), rounds, budget)
                    .then(pace -> descend(new NoisyDescent(blank, pace), own, budget));
        });
    }

    private static EncodedRows encode(NoisedSchema schema, Model blank) {
        return schema.member()
                .rows()
                .encode(blank.encoding(), schema.sampling().labelled(RowValue.classOf(blank.target())));
    }

    /** The length of (x, 1) if each column adds about 1; random features together have the length 1. */
    private static double usualLength(Encoding encoding) {
        long columns = encoding.features().stream()
                .map(feature -> feature.column())
                .distinct()
                .count();
        return StrictMath.sqrt(encoding.kernel() == null ? (double) columns + 1 : 2);
    }

    private Flow<Outcome> descend(NoisyDescent descent, EncodedRows own, SessionBudget budget) {
        int price = descent.pace().price();
        List<Contrast> contrasts = descent.blank().target().contrasts();
        return Flow.repeatWhile(() -> budget.left() >= price, () -> {
                    PaidNoise release = budget.spend(price, PaidNoise.GRID);
                    int round = rounds - budget.left() / price;
                    return release.sum(own.run(new ClippedGradient(
                                    descent.classifiers(),
                                    contrasts,
                                    descent.pace().clip(),
                                    given.spec().analysisKind() == SessionSpec.AnalysisKind.LOGISTIC)))
                            .map(totals -> {
                                descent.step(
                                        totals,
                                        release.deviation(),
                                        given.spec().costs().get(0),
                                        round,
                                        rounds);
                                given.seat().journal().round(new Progress(round, null, null));
                                given.seat().journal().checkpoint(descent.snapshot(round));
                                return round;
                            });
                })
                .map(done -> new Outcome(descent.model(), rounds));
    }
}
