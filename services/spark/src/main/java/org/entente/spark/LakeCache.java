package org.entente.spark;

import java.time.Duration;
import java.time.Instant;
import org.entente.participant.dataset.lake.LakeSnapshot;

/** The cells of one snapshot, which the checks before approval and all sessions on it share. */
final class LakeCache {

    /** Listing a large folder is slow, so it gets no more than one part in this many of the time. */
    private static final int LISTING_SHARE = 20;

    private static final Duration BETWEEN_LISTINGS = Duration.ofSeconds(1);

    private final LakeSnapshot snapshot;
    private final LakeFiles files;
    private final CachedRdd<PartCells> cells;
    private final RecentResults recent = new RecentResults();
    private volatile Instant lastUsed = Instant.now();
    private volatile Instant nextListing = Instant.MIN;

    LakeCache(LakeSnapshot snapshot, LakeFiles files, CachedRdd<PartCells> cells) {
        this.snapshot = snapshot;
        this.files = files;
        this.cells = cells;
    }

    LakeSnapshot snapshot() {
        return snapshot;
    }

    CachedRdd<PartCells> cells() {
        return cells;
    }

    RecentResults recent() {
        return recent;
    }

    void touch() {
        lastUsed = Instant.now();
    }

    boolean unusedFor(Duration time) {
        return lastUsed.plus(time).isBefore(Instant.now());
    }

    /**
     * Cached cells would hide a change until an executor is lost, so the folder is looked at between passes too.
     *
     * @throws LakeFault if the files are not those of the snapshot
     */
    void checkFiles(boolean evenIfRecent) {
        Instant began = Instant.now();
        if (evenIfRecent || began.isAfter(nextListing)) {
            files.requireUnchanged(snapshot.files());
            nextListing = began.plus(BETWEEN_LISTINGS)
                    .plus(Duration.between(began, Instant.now()).multipliedBy(LISTING_SHARE));
        }
    }
}
