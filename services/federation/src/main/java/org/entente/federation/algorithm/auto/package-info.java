/** The default method: consensus ADMM whose penalty is the curvature of the loss, with a proven gap. */
@NullMarked
package org.entente.federation.algorithm.auto;

import org.jspecify.annotations.NullMarked;
