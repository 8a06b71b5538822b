/** How an algorithm talks: sums over all members and exchanges with neighbours, as steps that the protocol carries out. */
@NullMarked
package org.entente.federation.flow;

import org.jspecify.annotations.NullMarked;
