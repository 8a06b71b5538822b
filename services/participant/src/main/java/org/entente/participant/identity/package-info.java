/** This participant's key, the keys that it had before, and their fingerprints. */
@NullMarked
package org.entente.participant.identity;

import org.jspecify.annotations.NullMarked;
