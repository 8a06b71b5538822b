/** Douglas-Rachford splitting: Côté, Psaromiligkos and Gross, A Distributed Constrained-Form SVM. */
@NullMarked
package org.entente.federation.algorithm.splitting;

import org.jspecify.annotations.NullMarked;
