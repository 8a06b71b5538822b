package org.entente.federation.flow;

/** What a message discloses. A frame carries the position in this list, so new topics go at its end. */
public enum Topic {
    /** Proposals, keys, the state of links and outcomes: nothing derived from a dataset but the agreed result. */
    AGREEMENT,
    /** Column names and types, and the levels and classes that a site may name. */
    SCHEMA,
    /** Masked counts, sums and squared deviations. */
    STATISTICS,
    /** Masked second moments. */
    MATRIX,
    /** A round's masked vectors and losses. */
    TRAINING,
    /** Unmasked vectors, sent to a neighbour. */
    NEIGHBOUR,
    /** Masked counts and sums that judge or calibrate a model. */
    EVALUATION,
    /** Masked values that carry differential-privacy noise. */
    NOISED,
    /** Salted hashes of row identifiers, by which sites find the rows that they share. */
    IDENTIFIERS
}
