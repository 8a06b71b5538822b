/** What every analysis does before its first round: members agree on columns, levels, classes and scales. */
@NullMarked
package org.entente.federation.internal.schema;

import org.jspecify.annotations.NullMarked;
