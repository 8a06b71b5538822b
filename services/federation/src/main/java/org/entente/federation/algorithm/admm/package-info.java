/** Global-variable ADMM, as in section 4.3 of Zhang and Heusdens. */
@NullMarked
package org.entente.federation.algorithm.admm;

import org.jspecify.annotations.NullMarked;
