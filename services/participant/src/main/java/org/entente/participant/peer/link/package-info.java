/** Delivers frames to each peer, whichever side can dial, and judges the link's health. */
@NullMarked
package org.entente.participant.peer.link;

import org.jspecify.annotations.NullMarked;
