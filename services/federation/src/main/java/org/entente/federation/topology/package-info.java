/** Who talks to whom. */
@NullMarked
package org.entente.federation.topology;

import org.jspecify.annotations.NullMarked;
