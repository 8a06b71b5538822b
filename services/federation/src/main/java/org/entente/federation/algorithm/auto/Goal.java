package org.entente.federation.algorithm.auto;

import java.util.function.Predicate;

/** The C at which to train a classifier, and when to stop. */
record Goal(double c, Predicate<Bounds> enough) {}
