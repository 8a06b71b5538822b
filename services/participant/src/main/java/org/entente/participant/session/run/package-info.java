/** Runs the sessions that are in memory: gives the protocol its events, and carries out its effects. */
@NullMarked
package org.entente.participant.session.run;

import org.jspecify.annotations.NullMarked;
