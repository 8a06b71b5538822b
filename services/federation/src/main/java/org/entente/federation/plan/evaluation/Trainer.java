package org.entente.federation.plan.evaluation;

import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Snapshot;
import org.jspecify.annotations.Nullable;

/** One federated training, by whatever method the session uses. */
@API(status = API.Status.INTERNAL)
public interface Trainer {

    /** The classifiers, and the state that a later run can start from if the method has one. */
    record Fit(List<double[]> classifiers, @Nullable Snapshot state) {}

    /**
     * Trains with this C.
     *
     * @param classes each row's class, or −1 if it takes no part
     * @param warm the state of a run on the same rows with a smaller C
     */
    Flow<Fit> train(double c, int[] classes, @Nullable Snapshot warm);
}
