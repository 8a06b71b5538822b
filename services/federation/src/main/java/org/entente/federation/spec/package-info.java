/** What a session's members are asked to agree to, and the checks on it. */
@NullMarked
package org.entente.federation.spec;

import org.jspecify.annotations.NullMarked;
