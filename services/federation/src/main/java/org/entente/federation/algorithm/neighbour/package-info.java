/** What the published methods share: their rounds, their links, and how a common model is judged. */
@NullMarked
package org.entente.federation.algorithm.neighbour;

import org.jspecify.annotations.NullMarked;
