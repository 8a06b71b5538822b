package org.entente.federation.privacy;

/** A source of whole-numbered noise. */
interface NoiseSampler {
    long sample(long sigma);
}
