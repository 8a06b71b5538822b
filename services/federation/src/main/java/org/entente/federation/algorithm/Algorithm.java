package org.entente.federation.algorithm;

import org.entente.federation.flow.Flow;

/** A way for members to train binary classifiers on their encoded rows. It keeps no state between calls. */
public interface Algorithm {
    Description describe();

    /** This member's part. It starts from the seat's {@code resume} when there is one. */
    Flow<Solution> train(Task task);
}
