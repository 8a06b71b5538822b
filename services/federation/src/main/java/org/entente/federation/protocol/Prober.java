package org.entente.federation.protocol;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notices that the session has stalled, and then probes the members at growing intervals. A probe carries every known
 * statement, which mends what a crash lost, and its delivery tests the link. While rounds go by nothing is probed.
 */
final class Prober {
    private static final Duration BEAT = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_PAUSE_FOR_PEOPLE = Duration.ofHours(1);
    private static final Duration RESEND_AFTER = Duration.ofSeconds(10);

    private final Host host;
    private final Board board;
    private final Outbox outbox;
    private final String self;
    private final Set<String> down = new HashSet<>();
    private boolean moved = true;
    private Instant quietSince = Instant.MAX;
    private Duration quiet = Duration.ZERO;
    private Duration nextProbe = BEAT;
    private boolean wakeAsked;

    Prober(Host host, Board board, Outbox outbox) {
        this.host = host;
        this.board = board;
        this.outbox = outbox;
        this.self = host.notary().name();
    }

    void moved() {
        moved = true;
        quiet = Duration.ZERO;
    }

    /** How long nothing had moved at the last tick. */
    Duration quiet() {
        return quiet;
    }

    boolean stalled() {
        return !quiet.isZero();
    }

    void keepTicking(Instant now) {
        if (!wakeAsked) {
            wakeAsked = true;
            outbox.add(new Effect.Wake(now.plus(BEAT)));
        }
    }

    /** @param approved false while it is people that the session waits for, which may take days */
    void tick(Instant now, boolean approved, List<String> awaited, Gossip.@Nullable Position position) {
        wakeAsked = false;
        if (moved || now.isBefore(quietSince)) {
            // Timed from the tick after the move, since the time of an event precedes its computation.
            moved = false;
            quietSince = now;
            nextProbe = BEAT.dividedBy(2);
        }
        quiet = Duration.between(quietSince, now);
        if (quiet.compareTo(nextProbe) >= 0) {
            Duration longest = approved ? LONGEST_PAUSE : LONGEST_PAUSE_FOR_PEOPLE;
            nextProbe = quiet.plus(quiet.compareTo(longest) < 0 ? quiet : longest);
            List<String> others = new ArrayList<>(reachable());
            if (quiet.compareTo(RESEND_AFTER) >= 0) {
                outbox.gossip(awaited.stream().filter(others::remove).toList(), board.everything(true, position));
            }
            outbox.gossip(others, board.everything(true, null));
        }
    }

    /** Tells the members when this site's links or its queue have changed, and catches up a link that is back. */
    void report(boolean held) {
        List<Status.Wait> troubles = new ArrayList<>();
        List<String> back = new ArrayList<>();
        for (String member : board.members()) {
            Link link = member.equals(self) ? Link.UP : host.link(member);
            if (!link.up()) {
                troubles.add(new Status.Wait(member, link.error()));
                down.add(member);
            } else if (down.remove(member)) {
                back.add(member);
            }
        }
        Reach told = board.reach(self);
        Reach actual = new Reach(told.serial() + 1, troubles, held);
        if (told.held() != held || !told.unreachable().equals(actual.unreachable())) {
            outbox.gossip(reachable(), board.post(actual));
        }
        outbox.gossip(back, board.everything(true, null));
    }

    /** The service is already retrying the other links. */
    List<String> reachable() {
        return board.members().stream().filter(member -> !down.contains(member)).toList();
    }
}
