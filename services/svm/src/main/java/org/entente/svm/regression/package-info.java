/** Regression models: what they predict, their coefficients, and the figures that judge them. */
@NullMarked
package org.entente.svm.regression;

import org.jspecify.annotations.NullMarked;
