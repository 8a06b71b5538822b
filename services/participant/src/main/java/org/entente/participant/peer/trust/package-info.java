/** The cards that this participant has pinned, and the signatures that they prove. */
@NullMarked
package org.entente.participant.peer.trust;

import org.jspecify.annotations.NullMarked;
