/** The hash-chained record of who did what, and when. */
@NullMarked
package org.entente.participant.audit;

import org.jspecify.annotations.NullMarked;
