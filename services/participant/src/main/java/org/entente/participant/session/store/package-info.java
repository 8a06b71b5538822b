/** What a session keeps in the database and in its folder. */
@NullMarked
package org.entente.participant.session.store;

import org.jspecify.annotations.NullMarked;
