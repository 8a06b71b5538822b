/**
 * The steps before round 1 under the names that release 1 made public, for programs that were written against it. Each
 * hands its work to {@code internal.schema}, and the product itself uses none of them.
 */
@NullMarked
package org.entente.federation.plan.schema;

import org.jspecify.annotations.NullMarked;
