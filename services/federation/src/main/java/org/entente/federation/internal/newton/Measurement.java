package org.entente.federation.internal.newton;

/**
 * A function at one point.
 *
 * @param hessian its lower triangle, in which line i has i + 1 entries; empty if it was not asked for
 */
public record Measurement(double value, double[] gradient, double[][] hessian) {}
