package org.entente.federation.algorithm.neighbour;

import org.apiguardian.api.API;
import org.entente.federation.algorithm.Task;
import org.entente.federation.flow.Seat;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.linear.Problem;

/** What a {@link Node} is made from: one of the task's problems, with the federation's totals for it. */
@API(status = API.Status.INTERNAL)
public record Setting(Task task, Problem problem, Census census, Memory memory) {

    public Seat seat() {
        return task.seat();
    }

    public SessionSpec spec() {
        return task.spec();
    }

    /** J in the papers. */
    public int members() {
        return seat().size();
    }

    public int dimension() {
        return problem.dimension();
    }

    public Links links() {
        return new Links(seat());
    }
}
