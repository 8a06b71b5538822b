/** What a session computes. Each analysis has a package below this one, and {@code catalog} lists them. */
@NullMarked
package org.entente.federation.analysis;

import org.jspecify.annotations.NullMarked;
