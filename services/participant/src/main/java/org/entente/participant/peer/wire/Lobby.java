package org.entente.participant.peer.wire;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The connections that have not yet proved a key. When it is full, the address that holds the most places loses its
 * oldest, so strangers who sit in it keep no peer out.
 */
final class Lobby {
    private static final int PLACES = 128;

    private final List<Wire> waiting = new ArrayList<>();

    synchronized void enter(Wire wire) {
        if (waiting.size() == PLACES) {
            var byAddress =
                    waiting.stream().collect(groupingBy(other -> other.socket().getInetAddress()));
            Wire evicted = Collections.max(byAddress.values(), Comparator.comparingInt(List::size))
                    .get(0);
            waiting.remove(evicted);
            evicted.close();
        }
        waiting.add(wire);
    }

    synchronized void leave(Wire wire) {
        waiting.remove(wire);
    }
}
