/** The routes of sessions, and the forms in which they show one. */
@NullMarked
package org.entente.participant.session.api;

import org.jspecify.annotations.NullMarked;
