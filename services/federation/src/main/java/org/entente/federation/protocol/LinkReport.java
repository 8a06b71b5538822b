package org.entente.federation.protocol;

import java.util.List;

/**
 * What a member says of its own links and its queue. A higher serial replaces a lower one.
 *
 * @param held whether the session queues at that member
 */
record LinkReport(long serial, List<Status.Wait> down, boolean held) {
    static final LinkReport UNTROUBLED = new LinkReport(0, List.of(), false);

    LinkReport {
        down = List.copyOf(down);
    }

    List<String> unreachable() {
        return down.stream().map(Status.Wait::member).toList();
    }
}
