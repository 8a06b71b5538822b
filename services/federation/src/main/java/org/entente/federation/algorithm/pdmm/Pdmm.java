package org.entente.federation.algorithm.pdmm;

import java.util.List;
import org.entente.federation.algorithm.Description;
import org.entente.federation.algorithm.Task;
import org.entente.federation.algorithm.neighbour.PublishedMethod;
import org.entente.federation.algorithm.neighbour.Run;
import org.entente.federation.flow.Flow;
import org.entente.federation.spec.Parameter;

/** The {@code pdmm} method. */
public final class Pdmm implements PublishedMethod {

    @Override
    public Description describe() {
        return new Description(
                "pdmm",
                "Zhang and Heusdens's primal-dual method of multipliers: synchronous, averaged or asynchronous.",
                List.of(Parameter.C, Parameter.GAMMA, Parameter.AVERAGING, Parameter.ASYNCHRONOUS),
                "Each neighbour sees this site's vector, unmasked, whenever the site updates it, and can work out from"
                        + " it a weighted sum of the site's support vectors. All members see sums of the vectors and"
                        + " losses.",
                false,
                spec -> false,
                2000,
                false);
    }

    @Override
    public Flow<? extends Run<?>> open(Task task) {
        return Run.open(task, PdmmNode::new);
    }
}
