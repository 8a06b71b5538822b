/** PDMM: Zhang and Heusdens, On Simplifying the Primal-Dual Method of Multipliers. */
@NullMarked
package org.entente.federation.algorithm.pdmm;

import org.jspecify.annotations.NullMarked;
