/**
 * Minimises a smooth convex function that is measured once a round. Every member runs the same steps on the same totals,
 * so all arithmetic here is in plain loops of a fixed order.
 */
@NullMarked
package org.entente.federation.internal.newton;

import org.jspecify.annotations.NullMarked;
