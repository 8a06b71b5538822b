package org.entente.federation.algorithm.neighbour;

import org.apiguardian.api.API;
import org.entente.federation.algorithm.Algorithm;
import org.entente.federation.algorithm.Solution;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Flow;

/** An algorithm that is a {@link Run} of nodes. Experiments take such a run one round at a time. */
@API(status = API.Status.INTERNAL)
public interface PublishedMethod extends Algorithm {

    Flow<? extends Run<?>> open(Task task);

    @Override
    default Flow<Solution> train(Task task) {
        return open(task).then(run -> run.finish(describe().maxRounds(task.spec())));
    }
}
