package org.entente.federation.plan;

import java.util.List;
import org.entente.federation.algorithm.Overlap;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.rows.EncodedRows;
import org.entente.svm.encode.Encoding;
import org.entente.svm.model.Model;
import org.entente.svm.model.Target;
import org.jspecify.annotations.Nullable;

/**
 * A site's rows, ready for an SVM to train on.
 *
 * @param rows all of the table's, also those that take no part, with the centring applied
 * @param kernelGamma 0 when the kernel is linear
 */
record PreparedRows(
        AgreedSchema schema,
        ClassAgreement classes,
        Encoding encoding,
        ColumnCentring centring,
        EncodedRows rows,
        @Nullable Overlap overlap,
        double kernelGamma) {

    Target target() {
        return classes.target();
    }

    /** The model of classifiers that were trained on these rows. */
    Model model(List<double[]> classifiers) {
        return new Model(encoding, target(), centring.undo(classifiers), null);
    }
}
