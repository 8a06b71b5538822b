/** Stochastic subgradient descent on switching networks: Wang, Lin and Qin. */
@NullMarked
package org.entente.federation.algorithm.subgradient;

import org.jspecify.annotations.NullMarked;
