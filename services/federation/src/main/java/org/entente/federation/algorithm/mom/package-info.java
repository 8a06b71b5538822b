/** MoM-DSVM: Forero, Cano and Giannakis, Consensus-Based Distributed Linear Support Vector Machines. */
@NullMarked
package org.entente.federation.algorithm.mom;

import org.jspecify.annotations.NullMarked;
