/** Training sessions at this site. Imports run from {@code api} to {@code consent} to {@code run} to {@code store}. */
@NullMarked
package org.entente.participant.session;

import org.jspecify.annotations.NullMarked;
