/** What a curious member can read of other sites' rows: a record of what it is sent, and readers that work on it. */
@NullMarked
package org.entente.benchmark.disclosure;

import org.jspecify.annotations.NullMarked;
