package org.entente.federation.algorithm.subgradient;

import java.util.List;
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
        return new Description(
                "subgradient",
                "Wang, Lin and Qin's stochastic subgradient descent for switching networks. Its rounds are cheap, it"
                        + " needs thousands, and it proves no gap.",
                List.of(Parameter.C, Parameter.BATCH_SIZE),
                Gossip.DISCLOSES,
                false,
                Gossip::rowLevel,
                Gossip.DEFAULT_MAX_ROUNDS,
                false);
    }

    @Override
    public Flow<? extends Run<?>> open(Task task) {
        return Run.open(task, SubgradientNode::new);
    }
}
