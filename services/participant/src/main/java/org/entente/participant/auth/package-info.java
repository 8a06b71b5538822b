/** Who is calling the operator API, and what they may do. */
@NullMarked
package org.entente.participant.auth;

import org.jspecify.annotations.NullMarked;
