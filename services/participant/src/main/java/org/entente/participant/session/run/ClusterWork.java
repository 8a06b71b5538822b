package org.entente.participant.session.run;

import java.util.List;
import org.entente.federation.protocol.Status;
import org.entente.participant.dataset.lake.PassObserver;
import org.entente.participant.dataset.lake.PassProgress;
import org.jspecify.annotations.Nullable;

/** What a session's pass is doing on the site's Spark cluster. The protocol knows only that the site computes. */
final class ClusterWork implements PassObserver {

    private volatile @Nullable PassProgress progress;
    private volatile @Nullable String obstacle;

    private volatile Runnable waitChanged = () -> {};

    /** @param listener runs when a wait for the cluster begins or ends */
    void onWaitChange(Runnable listener) {
        waitChanged = listener;
    }

    @Nullable
    PassProgress passUnderWay() {
        return progress;
    }

    /** The status, with this site as the one that is awaited for as long as its cluster is. */
    Status shownIn(Status status, String self) {
        String cause = obstacle;
        if (cause == null || status.state().ended()) {
            return status;
        }
        return new Status(
                status.proposal(),
                Status.State.WAITING,
                status.epoch(),
                status.approved(),
                status.roster(),
                status.graph(),
                List.of(new Status.Wait(self, cause)),
                status.busy(),
                status.ending(),
                status.protocol(),
                status.firstVersionMembers());
    }

    @Override
    public void progress(@Nullable PassProgress now) {
        progress = now;
    }

    @Override
    public void waiting(@Nullable String cause) {
        String before = obstacle;
        obstacle = cause;
        if ((before == null) != (cause == null)) {
            waitChanged.run();
        }
    }
}
