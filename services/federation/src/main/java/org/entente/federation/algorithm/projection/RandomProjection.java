package org.entente.federation.algorithm.projection;

import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.Gossip;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.Parameter;

/** The {@code random-projection} method. */
public final class RandomProjection implements PublishedMethod {

    @Override
    public Description describe() {
        return Gossip.describe(
                "random-projection",
                "Lee and Nedić's DrSVM, which projects onto the constraints of rows drawn at random, with a hard or"
                        + " soft margin. It regularises the bias, needs thousands of rounds, and proves no gap.",
                Parameter.C,
                Parameter.BATCH_SIZE,
                Parameter.HARD_MARGIN);
    }

    @Override
    public Flow<? extends Run<?>> open(Task task) {
        boolean hard = Boolean.TRUE.equals(task.spec().hardMargin());
        return Run.<ProjectionNode>open(task, hard ? HardMarginNode::new : SoftMarginNode::new);
    }
}
