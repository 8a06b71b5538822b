/** Keeps models, and serves predictions, evaluations and exports from them. */
@NullMarked
package org.entente.participant.model;

import org.jspecify.annotations.NullMarked;
