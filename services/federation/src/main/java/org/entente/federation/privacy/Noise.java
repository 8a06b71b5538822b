package org.entente.federation.privacy;

/** A source of whole-numbered noise. */
interface Noise {
    long sample(long sigma);
}
