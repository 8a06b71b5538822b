package org.entente.federation.algorithm;

import java.util.List;
import org.entente.federation.flow.Seat;
import org.entente.federation.spec.Kernel;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.linear.Problem;
import org.jspecify.annotations.Nullable;

/**
 * One member's share of a training run.
 *
 * <p>A state in the seat's {@code resume} is one that the same method made for the same features and classifiers.
 * Unless its {@code sameRows} holds, the rows, their number, signs and weights, and C may all have changed since.
 *
 * @param c the C of the pooled problem
 * @param problems one for each classifier, all on the same rows; they share their rounds
 * @param federationRows the rows, over all members, that take part in some problem
 * @param limits the strictest of the members' rules
 * @param overlap present when the spec names a column that identifies rows; the weights then hold 1/copies
 * @param kernelGamma the width of the kernel, given or chosen from the data; 0 when it is linear
 */
public record Task(
        Seat seat,
        SessionSpec spec,
        double c,
        List<Problem> problems,
        long federationRows,
        Disclosure limits,
        @Nullable Overlap overlap,
        double kernelGamma) {

    /** A task with the spec's own C and gamma, the default limits and no overlap. */
    public static Task of(Seat seat, SessionSpec spec, List<Problem> problems, long federationRows) {
        Kernel kernel = spec.kernel();
        Double gamma = kernel == null ? null : kernel.gamma();
        double c = spec.costs().get(0);
        return new Task(seat, spec, c, problems, federationRows, Disclosure.DEFAULT, null, gamma == null ? 0 : gamma);
    }

    /** The same task in an inner run, or on another C. */
    public Task with(Seat seat, double c) {
        return new Task(seat, spec, c, problems, federationRows, limits, overlap, kernelGamma);
    }

    /** The features, without the bias. */
    public int features() {
        return problems.get(0).rows().features();
    }
}
