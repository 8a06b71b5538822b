/** Decides whether this site takes part in a session, and with which rows. */
@NullMarked
package org.entente.participant.session.consent;

import org.jspecify.annotations.NullMarked;
