/** The training methods that a spec can name. */
@NullMarked
package org.entente.federation.catalog;

import org.jspecify.annotations.NullMarked;
