package org.entente.federation.privacy;

import java.io.Serializable;

/** Bins for numbers from 1 up, each wider than the last by the same factor. The outer ones take what lies beyond. */
record LogBins(int perOctave, int count) implements Serializable {

    int of(double value) {
        return (int) Math.min(count - 1, Math.ceil(perOctave * Math.log(Math.max(1, value)) / Math.log(2) - 1e-9));
    }

    double top(int bin) {
        return StrictMath.pow(2, (double) bin / perOctave);
    }
}
