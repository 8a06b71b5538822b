/** How members agree on columns, levels, classes and scales before they train. */
@NullMarked
package org.entente.federation.plan.schema;

import org.jspecify.annotations.NullMarked;
