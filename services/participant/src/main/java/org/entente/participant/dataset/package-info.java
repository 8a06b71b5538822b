/** A site's own rows: uploads, batches, SQL queries, the pins that sessions hold, and erasure. */
@NullMarked
package org.entente.participant.dataset;

import org.jspecify.annotations.NullMarked;
