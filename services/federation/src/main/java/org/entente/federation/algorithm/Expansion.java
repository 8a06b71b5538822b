package org.entente.federation.algorithm;

import java.util.List;

/** Kernel classifiers: each v scores x as Σ v[i]·exp(−gamma·‖x − points[i]‖²) + v[last]. */
public record Expansion(double gamma, double[][] points, List<double[]> classifiers) {}
