package org.entente.federation.protocol;

import java.util.List;

/**
 * What a member says of its own links and its queue. A higher serial replaces a lower one.
 *
 * @param held whether the session queues at that member
 */
record Reach(long serial, List<Status.Wait> down, boolean held) {
    static final Reach UNTROUBLED = new Reach(0, List.of(), false);

    Reach {
        down = List.copyOf(down);
    }

    List<String> unreachable() {
        return down.stream().map(Status.Wait::member).toList();
    }
}
