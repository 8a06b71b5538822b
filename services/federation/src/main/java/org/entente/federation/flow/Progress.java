package org.entente.federation.flow;

import org.jspecify.annotations.Nullable;

/**
 * Where a round has brought the training.
 *
 * @param objective the pooled objective, in rounds that learn it
 * @param gap the proven relative distance to the optimum, in rounds that prove one
 */
public record Progress(
        int round, @Nullable Double objective, @Nullable Double gap) {}
