package org.entente.federation.plan.schema;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.entente.federation.algorithm.Overlap;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.internal.schema.RowCensus;
import org.entente.federation.internal.schema.SharedRows;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.member.Member;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Which of a site's rows other sites hold too.
 *
 * @param shares 1/m for a row that m sites hold
 * @param overlap present when rows were matched by their identifiers
 */
@API(status = API.Status.INTERNAL)
public record Sharing(double[] shares, @Nullable Overlap overlap) {

    public static Flow<Sharing> find(SessionSpec spec, Seat seat, Table table, int[] classes) {
        Member member = TableMember.of(spec, seat, table, Policy.LAXEST);
        Sampling sampling = TableMember.sampling(classes);
        if (spec.overlap() != null) {
            return SharedRows.find(member, sampling).map(shared -> {
                Overlap overlap = shared.overlap(member.rows(), sampling);
                return new Sharing(
                        Arrays.stream(overlap.copies())
                                .mapToDouble(held -> 1.0 / held)
                                .toArray(),
                        overlap);
            });
        }
        Sampling shared = SiteSampling.withCopies(member, sampling);
        RowCensus.of(member.rows(), shared).requireValidCells(member);
        double[] weights = TableMember.described(table, shared).weights();
        return Flow.done(new Sharing(
                Arrays.stream(weights).map(share -> share == 0 ? 1 : share).toArray(), null));
    }
}
