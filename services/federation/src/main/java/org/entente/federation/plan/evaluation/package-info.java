/** Judges, calibrates and chooses a model from sums over all members. */
@NullMarked
package org.entente.federation.plan.evaluation;

import org.jspecify.annotations.NullMarked;
