/** Judges and calibrates classifiers on all members' rows, from sums. */
@NullMarked
package org.entente.federation.internal.evaluation;

import org.jspecify.annotations.NullMarked;
