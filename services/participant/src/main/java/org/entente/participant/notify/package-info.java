/** Tells people of their sessions through a webhook. */
@NullMarked
package org.entente.participant.notify;

import org.jspecify.annotations.NullMarked;
