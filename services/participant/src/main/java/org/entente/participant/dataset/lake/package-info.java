/** Rows that stay in a lake's files, and what the participant asks of the engine that reads them there. */
@NullMarked
package org.entente.participant.dataset.lake;

import org.jspecify.annotations.NullMarked;
