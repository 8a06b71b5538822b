package org.entente.participant.peer.wire;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The connections that have not yet proved a key. When it is full, the address that holds the most places loses its
 * oldest, so strangers who never finish a handshake cannot keep a peer out.
 */
final class PendingHandshakes {
    private static final int PLACES = 128;

    private final List<DeadlineSocket> waiting = new ArrayList<>();

    synchronized void enter(DeadlineSocket socket) {
        if (waiting.size() == PLACES) {
            var byAddress =
                    waiting.stream().collect(groupingBy(other -> other.tcp().getInetAddress()));
            DeadlineSocket evicted = Collections.max(byAddress.values(), Comparator.comparingInt(List::size))
                    .get(0);
            waiting.remove(evicted);
            evicted.close();
        }
        waiting.add(socket);
    }

    synchronized void leave(DeadlineSocket socket) {
        waiting.remove(socket);
    }
}
