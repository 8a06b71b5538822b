/**
 * A study's first table. Every member can take its own part from a sum, so the rules on small cells and extreme values are
 * applied before anything is summed, and not only to the table that is shown.
 */
@NullMarked
package org.entente.federation.analysis.summary;

import org.jspecify.annotations.NullMarked;
