package org.entente.federation.algorithm.projection;

import java.util.List;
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
        return new Description(
                "random-projection",
                "Lee and Nedić's DrSVM, which projects onto the constraints of rows drawn at random, with a hard or"
                        + " soft margin. It regularises the bias, needs thousands of rounds, and proves no gap.",
                List.of(Parameter.C, Parameter.BATCH_SIZE, Parameter.HARD_MARGIN),
                Gossip.DISCLOSES,
                false,
                Gossip::rowLevel,
                Gossip.DEFAULT_MAX_ROUNDS,
                false);
    }

    @Override
    public Flow<? extends Run<?>> open(Task task) {
        boolean hard = Boolean.TRUE.equals(task.spec().hardMargin());
        return Run.<ProjectionNode>open(task, hard ? HardMargin::new : SoftMargin::new);
    }
}
