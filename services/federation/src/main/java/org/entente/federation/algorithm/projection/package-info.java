/** Distributed random projection: Lee and Nedić's DrSVM. */
@NullMarked
package org.entente.federation.algorithm.projection;

import org.jspecify.annotations.NullMarked;
