package org.entente.participant.peer.link;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.entente.federation.flow.Term;
import org.entente.federation.message.Frame;
import org.entente.participant.peer.link.PeerBodies.Declined;
import org.entente.participant.peer.wire.DeadlineSocket;
import org.entente.participant.peer.wire.PeerTiming;
import org.jspecify.annotations.Nullable;

/**
 * The frames that one peer has yet to take. A connection only borrows a frame, whether it pushes it or answers a poll
 * with it: the frame stays here until its receipt arrives, and is due again if the connection ends or the loan runs
 * out.
 */
final class DeliveryQueue {
    private static final long MAX_BYTES = 2L * Term.MAX_MESSAGE_BYTES + Frame.MAX_BYTES;
    private static final int MAX_FRAMES = 16_384;
    private static final int SMALL_FRAME = 64 << 10;

    /** Frames for one body; {@code repeat} if any of them has been tried before. */
    record Delivery(long id, List<Frame> frames, boolean repeat) {}

    /** A frame that the peer will never take. */
    record Rejected(Frame frame, String detail) {}

    private static final class Entry {
        final Frame frame;

        /** A receipt for this delivery or an earlier one is about an earlier copy of the frame. */
        final long queuedAfter;

        long due;
        int attempts;

        @Nullable
        DeadlineSocket borrower;

        Entry(Frame frame, long queuedAfter) {
            this.frame = frame;
            this.queuedAfter = queuedAfter;
        }
    }

    private final PeerTiming timing;
    private final Map<FrameId, Entry> entries = new LinkedHashMap<>();
    private final Map<Long, List<FrameId>> deliveries = new LruMap<>(1024);
    private long bytes;

    /** Starts at random, so that a receipt from before a restart matches nothing. */
    private long lastDelivery = ThreadLocalRandom.current().nextLong(1L << 62);

    DeliveryQueue(PeerTiming timing) {
        this.timing = timing;
    }

    /** False if it is full. A frame that is here already takes the place of its copy, and is due at once. */
    synchronized boolean add(Frame frame) {
        FrameId id = FrameId.of(frame);
        Entry copy = entries.get(id);
        while (copy == null && (entries.size() == MAX_FRAMES || bytes + frame.size() > MAX_BYTES)) {
            if (!dropOldestGossip()) {
                return false;
            }
        }
        bytes += frame.size() - (copy == null ? 0 : copy.frame.size());
        entries.put(id, new Entry(frame, lastDelivery));
        notifyAll();
        return true;
    }

    synchronized boolean isEmpty() {
        return entries.isEmpty();
    }

    synchronized List<Frame> drop(Predicate<Frame.Key> unwanted) {
        List<FrameId> ids =
                entries.keySet().stream().filter(id -> unwanted.test(id.key())).toList();
        List<Frame> dropped = new ArrayList<>();
        ids.forEach(id -> remove(id).ifPresent(dropped::add));
        return dropped;
    }

    /** Waits up to a heartbeat for frames that are due. Whoever makes {@code wanted} false calls {@link #wake}. */
    synchronized Optional<Delivery> lend(DeadlineSocket borrower, BooleanSupplier wanted) throws InterruptedException {
        long until = PeerTiming.now() + timing.heartbeat();
        for (long now = PeerTiming.now();
                now < until && !borrower.closed() && wanted.getAsBoolean();
                now = PeerTiming.now()) {
            long next = until;
            for (Entry entry : entries.values()) {
                next = Math.min(next, entry.due);
            }
            if (next <= now) {
                return Optional.of(lend(borrower, due(now), now));
            }
            wait(next - now);
        }
        return Optional.empty();
    }

    /** The peer has taken the frames of a delivery, but for those that it declined. */
    synchronized List<Rejected> settle(long delivery, List<Declined> declined) {
        List<FrameId> ids = deliveries.remove(delivery);
        List<Rejected> rejected = new ArrayList<>();
        for (int index = 0; ids != null && index < ids.size(); index++) {
            Entry entry = entries.get(ids.get(index));
            if (entry == null || entry.queuedAfter >= delivery) {
                continue;
            }
            Declined verdict = verdict(declined, index);
            if (verdict != null && verdict.forNow()) {
                makeDue(entry, PeerTiming.now() + timing.backoff(entry.attempts));
                continue;
            }
            remove(ids.get(index));
            if (verdict != null) {
                rejected.add(new Rejected(entry.frame, verdict.detail()));
            }
        }
        return rejected;
    }

    /** A connection has ended, and nobody knows whether what it carried arrived. */
    synchronized void takeBack(DeadlineSocket borrower) {
        for (Entry entry : entries.values()) {
            if (borrower.equals(entry.borrower)) {
                makeDue(entry, 0);
            }
        }
    }

    synchronized void wake() {
        notifyAll();
    }

    /** Small frames go first, so that one session's matrix does not hold up another's round. */
    private List<Entry> due(long now) {
        List<Entry> chosen = new ArrayList<>();
        int room = Frame.MAX_BYTES;
        for (boolean small : new boolean[] {true, false}) {
            for (Entry entry : entries.values()) {
                if (entry.due <= now && chosen.size() < PeerBodies.MAX_FRAMES) {
                    int size = entry.frame.size();
                    if ((size <= SMALL_FRAME) == small && size <= room) {
                        chosen.add(entry);
                        room -= size;
                    }
                }
            }
        }
        return chosen;
    }

    /** The frames are due again only after the whole queue could have been sent, which covers just a lost receipt. */
    private Delivery lend(DeadlineSocket borrower, List<Entry> chosen, long now) {
        boolean repeat = false;
        for (Entry entry : chosen) {
            repeat |= entry.attempts++ > 0;
            entry.borrower = borrower;
            entry.due = now + timing.allowance(bytes) + timing.heartbeat();
        }
        List<Frame> frames = chosen.stream().map(entry -> entry.frame).toList();
        deliveries.put(++lastDelivery, frames.stream().map(FrameId::of).toList());
        return new Delivery(lastDelivery, frames, repeat);
    }

    /** Gossip piles up, epoch after epoch, for a peer that is out of reach. It is safe to drop, because the session sends
     * the peer everything again when it is back. */
    private boolean dropOldestGossip() {
        return entries.keySet().stream()
                .filter(id -> id.key().kind() == Frame.Kind.GOSSIP)
                .findFirst()
                .flatMap(this::remove)
                .isPresent();
    }

    private void makeDue(Entry entry, long at) {
        entry.borrower = null;
        entry.due = at;
        notifyAll();
    }

    private Optional<Frame> remove(FrameId id) {
        Optional<Frame> removed = Optional.ofNullable(entries.remove(id)).map(entry -> entry.frame);
        bytes -= removed.map(Frame::size).orElse(0);
        return removed;
    }

    private static @Nullable Declined verdict(List<Declined> declined, int index) {
        for (Declined one : declined) {
            if (one.index() == index) {
                return one;
            }
        }
        return null;
    }
}
