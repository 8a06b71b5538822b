package org.entente.federation.algorithm.subgradient;

import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.Gossip;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.Parameter;

/** The {@code subgradient} method. */
public final class Subgradient implements PublishedMethod {

    @Override
    public Description describe() {
        return Gossip.describe(
                "subgradient",
                "Wang, Lin and Qin's stochastic subgradient descent for switching networks. Its rounds are cheap, it"
                        + " needs thousands, and it proves no gap.",
                Parameter.C,
                Parameter.BATCH_SIZE);
    }

    @Override
    public Flow<? extends Run<?>> open(Task task) {
        return Run.open(task, SubgradientNode::new);
    }
}
