/** Judges a model from counts, which may be one site's or the sum of many. */
@NullMarked
package org.entente.svm.metric;

import org.jspecify.annotations.NullMarked;
