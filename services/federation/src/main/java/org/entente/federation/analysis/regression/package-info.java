/**
 * Logistic, linear, Poisson and Cox regression. {@code RegressionPreparation} agrees on rows and a design,
 * {@code JointFit} runs the rounds, and {@code RegressionTraining} turns them into the result.
 */
@NullMarked
package org.entente.federation.analysis.regression;

import org.jspecify.annotations.NullMarked;
