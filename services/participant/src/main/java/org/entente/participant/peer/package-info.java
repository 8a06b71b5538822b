/** The wire between participants: who is trusted, and how frames reach them. */
@NullMarked
package org.entente.participant.peer;

import org.jspecify.annotations.NullMarked;
