/** Federations drawn at random from the public data, which show how many rounds {@code auto} takes on data it was not tuned on. */
@NullMarked
package org.entente.benchmark.draws;

import org.jspecify.annotations.NullMarked;
