package org.entente.federation.plan;

import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.algorithm.Overlap;
import org.entente.federation.plan.schema.Sample;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Rows;
import org.entente.svm.model.Target;
import org.jspecify.annotations.Nullable;

/**
 * A site's rows, ready to train on.
 *
 * @param rows all of the table's, also those that {@code sample} leaves out, with the centring applied
 * @param kernelGamma 0 when the kernel is linear
 */
record Prepared(
        Encoding encoding,
        Centring centring,
        Target target,
        Rows rows,
        Sample sample,
        @Nullable Overlap overlap,
        Disclosure limits,
        double kernelGamma) {}
