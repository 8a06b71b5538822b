/** Federations inside one process, with no socket. */
@NullMarked
package org.entente.federation.memory;

import org.jspecify.annotations.NullMarked;
