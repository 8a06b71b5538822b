/** The secure sum: fixed-point values under pairwise masks that cancel in the total. */
@NullMarked
package org.entente.federation.sum;

import org.jspecify.annotations.NullMarked;
