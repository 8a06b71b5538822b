/** One member's side of a training session: events in, effects out. */
@NullMarked
package org.entente.federation.protocol;

import org.jspecify.annotations.NullMarked;
