package org.entente.federation.flow;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * What a term holds of its member's rows. It never travels. A transcript uses it to lay out what a member can work out
 * from the totals, so that the defences can be tested.
 */
@API(status = API.Status.INTERNAL)
public sealed interface TermContent {

    /**
     * Weighted sums of rows, the bias last, that are summed again in every round.
     *
     * @param series tells one such sequence from the others in the session
     * @param length that of one vector; the term may hold several, one after the other
     */
    record WeightedRows(String series, int length) implements TermContent {}

    /**
     * Weighted products of features.
     *
     * @param ofOthers makes the other members' square matrix, given the term's total less this member's part. An entry
     *     that was withheld is 0
     */
    record Matrix(Function<double[], double[][]> ofOthers) implements TermContent {}

    /** Summed losses, one for each of these classifiers. */
    record Losses(Supplier<List<double[]>> classifiers) implements TermContent {}
}
