/** The data folder and the database in it. */
@NullMarked
package org.entente.participant.store;

import org.jspecify.annotations.NullMarked;
