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
final class LinkProber {
    private static final Duration BEAT = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_PAUSE_FOR_PEOPLE = Duration.ofHours(1);
    private static final Duration RESEND_AFTER = Duration.ofSeconds(10);

    private final Host host;
    private final SignedStatements statements;
    private final PendingEffects effects;
    private final String self;
    private final Set<String> down = new HashSet<>();
    private boolean moved = true;
    private Instant quietSince = Instant.MAX;
    private Duration quiet = Duration.ZERO;
    private Duration nextProbe = BEAT;
    private boolean wakeAsked;

    LinkProber(Host host, SignedStatements statements, PendingEffects effects) {
        this.host = host;
        this.statements = statements;
        this.effects = effects;
        this.self = host.notary().name();
    }

    /** Notes that the session has made progress. */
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
            effects.add(new Effect.Wake(now.plus(BEAT)));
        }
    }

    /** @param approved false while approvals are awaited, which may take days, so that probes become rare */
    void tick(Instant now, boolean approved, List<String> awaited, GossipMessage.@Nullable Position position) {
        wakeAsked = false;
        if (moved || now.isBefore(quietSince)) {
            // The quiet is timed from this tick and not from the move, whose computation may have taken long. A clock
            // that was set back starts it again too.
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
                // The awaited members are also told which step is missing, so that they send its frames again.
                effects.gossip(awaited.stream().filter(others::remove).toList(), statements.everything(true, position));
            }
            effects.gossip(others, statements.everything(true, null));
        }
    }

    /** Tells the members when this site's links or its queue have changed, and catches up a link that is back. */
    void report(boolean held) {
        List<Status.Wait> troubles = new ArrayList<>();
        List<String> back = new ArrayList<>();
        for (String member : statements.members()) {
            Link link = member.equals(self) ? Link.UP : host.link(member);
            if (!link.up()) {
                troubles.add(new Status.Wait(member, link.error()));
                down.add(member);
            } else if (down.remove(member)) {
                back.add(member);
            }
        }
        LinkReport told = statements.reach(self);
        LinkReport actual = new LinkReport(told.serial() + 1, troubles, held);
        if (told.held() != held || !told.unreachable().equals(actual.unreachable())) {
            effects.gossip(reachable(), statements.post(actual));
        }
        effects.gossip(back, statements.everything(true, null));
    }

    /** The members whose links are up. The others get nothing new, since the service is still retrying older frames. */
    List<String> reachable() {
        return statements.members().stream()
                .filter(member -> !down.contains(member))
                .toList();
    }
}
