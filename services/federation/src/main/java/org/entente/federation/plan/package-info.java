/** What a session computes, from its spec and the sites' tables to one model. */
@NullMarked
package org.entente.federation.plan;

import org.jspecify.annotations.NullMarked;
