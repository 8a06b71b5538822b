/** Training sessions at this site: their routes, and the carrying out of the protocol's effects. */
@NullMarked
package org.entente.participant.session;

import org.jspecify.annotations.NullMarked;
