package org.entente.federation.algorithm.neighbour;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Registers the arrays that make up a run's checkpoint. A method asks for them in the same order at every start, and
 * changes them in place. Each then begins with what it held at the checkpoint, so no method needs code of its own to
 * save or restore.
 */
@API(status = API.Status.INTERNAL)
public final class Memory {
    private final Seat.@Nullable Resume resume;
    private final List<double[]> live = new ArrayList<>();

    Memory(Seat.@Nullable Resume resume) {
        this.resume = resume;
    }

    /** State that is still a good start once the rows or C have changed. */
    public double[] lasting(double[] initial) {
        return keep(initial, true);
    }

    /** State that goes back to {@code initial} when the rows or C change. */
    public double[] untilRowsChange(double[] initial) {
        return keep(initial, resume != null && resume.sameRows());
    }

    int round() {
        return resume != null && resume.sameRows() ? resume.state().round() : 0;
    }

    Snapshot snapshot(int round) {
        return new Snapshot(round, live.stream().map(double[]::clone).toList());
    }

    private double[] keep(double[] array, boolean restore) {
        if (resume != null && restore) {
            double[] saved = resume.state().vectors().get(live.size());
            if (saved.length == array.length) {
                System.arraycopy(saved, 0, array, 0, array.length);
            }
        }
        live.add(array);
        return array;
    }
}
