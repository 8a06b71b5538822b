/** The operator's routes for this participant's card and for its peers. */
@NullMarked
package org.entente.participant.peer.api;

import org.jspecify.annotations.NullMarked;
