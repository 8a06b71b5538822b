package org.entente.federation.algorithm.admm;

import java.util.List;
import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.Parameter;

/** The {@code admm} method. */
public final class Admm implements PublishedMethod {

    @Override
    public Description describe() {
        return new Description(
                "admm",
                "Global-variable ADMM with a scalar penalty, on the secure sum: the baseline that PDMM is compared with.",
                List.of(Parameter.C, Parameter.RHO),
                "Exact sums over all members, of vectors and losses. Single rows can be worked out from them.",
                true,
                spec -> false,
                2000,
                false);
    }

    @Override
    public Flow<? extends Run<?>> open(Task task) {
        return Run.open(task, AdmmNode::new);
    }
}
