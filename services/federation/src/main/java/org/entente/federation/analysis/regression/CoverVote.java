package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.internal.schema.AgreedColumns;
import org.entente.federation.member.Member;

/**
 * Decides whether enough rows hide each row in a sum. A member takes its own part off a total, and objects if too few
 * rows are what is left. The objections are summed too, so nobody shows its counts, or that it was the one to object.
 *
 * @param fewestRows the strictest of the members' rules min-level-rows
 */
record CoverVote(Member member, boolean enforced, int fewestRows) {

    static CoverVote of(Member member, AgreedColumns columns) {
        return new CoverVote(
                member,
                member.seat().size() > 1
                        && !columns.rowLevelAllowed()
                        && member.site().defences().contains(Defence.VETO),
                columns.fewestCells());
    }

    /** The sets of rows whose totals this member must judge, given its own sums and the federation's. */
    List<double[]> exposed(double[] own, double[] totals) {
        double[] others = new double[own.length];
        Arrays.setAll(others, at -> totals[at] - own[at]);
        // Leaving a site out lets the others work out that site's own totals.
        return member.spec().validation() == null ? List.of(others) : List.of(others, own);
    }

    /** For each question, whether any member objects. */
    Flow<boolean[]> ask(int questions, IntPredicate objects) {
        boolean[] objected = new boolean[questions];
        if (!enforced || questions == 0) {
            return Flow.done(objected);
        }
        double[] own = IntStream.range(0, questions)
                .mapToDouble(at -> objects.test(at) ? 1 : 0)
                .toArray();
        return Flow.sum(Topic.STATISTICS, new Term(Precision.COUNT, own)).map(totals -> {
            IntStream.range(0, questions).forEach(at -> objected[at] = totals[0][at] > 0);
            return objected;
        });
    }

    boolean thin(double rows) {
        return rows > 0 && rows < fewestRows;
    }

    SessionFailure refusal(String fault, String remedy) {
        String where = member.spec().validation() == null
                ? "Outside one of the members, "
                : "Outside one of the members, or at one that validation leaves out, ";
        return new SessionFailure(
                SessionFailure.Cause.POLICY_REFUSAL,
                where + fault + ", so the exact sums could show single rows. " + remedy
                        + ", or have every site set entente.policy.allow-row-level=true.");
    }
}
