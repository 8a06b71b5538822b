package org.entente.federation.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;
import org.entente.svm.metric.SiteValidation;
import org.jspecify.annotations.Nullable;

/**
 * Trains once without each member, which then judges that model on its own rows. Only the few figures of a
 * {@link SiteValidation} leave it, and no histogram of scores.
 */
public final class LeaveOneSiteOut {
    private LeaveOneSiteOut() {}

    /**
     * Empty unless the spec asks for it and there is a member to leave out.
     *
     * @param without trains without the member of that number, and gives what judges the model on this site's rows
     */
    public static Flow<List<SiteValidation>> run(Member member, IntFunction<Flow<Supplier<SiteValidation>>> without) {
        Seat seat = member.seat();
        int sites = member.spec().validation() == null || seat.size() == 1 ? 0 : seat.size();
        List<SiteValidation> found = new ArrayList<>();
        return Flow.repeatWhile(() -> found.size() < sites, () -> {
                    int site = found.size();
                    var blank = new SiteValidation("", 0, null, null, null, null, null, null, null);
                    return without.apply(site)
                            .then(judge -> Flow.sum(Topic.EVALUATION, pack(site == seat.self() ? judge.get() : blank)))
                            .map(totals -> found.add(unpack(seat.members().get(site), totals[0])));
                })
                .map(done -> List.copyOf(found));
    }

    /** The rows, and then for each figure whether it is defined and its value. */
    private static Term pack(SiteValidation own) {
        DoubleStream figures = Stream.of(
                        own.auc(),
                        own.accuracy(),
                        own.brier(),
                        own.rmse(),
                        own.rSquared(),
                        own.deviance(),
                        own.concordance())
                .flatMapToDouble(figure -> figure == null || !(Math.abs(figure) < 1e300)
                        ? DoubleStream.of(0, 0)
                        : DoubleStream.of(1, figure));
        return new Term(
                Precision.EXACT,
                DoubleStream.concat(DoubleStream.of((double) own.rows()), figures)
                        .toArray());
    }

    private static SiteValidation unpack(String site, double[] packed) {
        return new SiteValidation(
                site,
                (long) packed[0],
                figure(packed, 0),
                figure(packed, 1),
                figure(packed, 2),
                figure(packed, 3),
                figure(packed, 4),
                figure(packed, 5),
                figure(packed, 6));
    }

    private static @Nullable Double figure(double[] packed, int number) {
        return packed[2 * number + 1] == 0 ? null : packed[2 * number + 2];
    }
}
