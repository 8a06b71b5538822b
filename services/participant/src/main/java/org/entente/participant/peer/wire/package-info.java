/** HTTP/1.1 over TLS 1.3 with pinned keys, within limits on size, time and connections. */
@NullMarked
package org.entente.participant.peer.wire;

import org.jspecify.annotations.NullMarked;
