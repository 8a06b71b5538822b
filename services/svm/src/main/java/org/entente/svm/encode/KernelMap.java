package org.entente.svm.encode;

import java.io.Serializable;
import java.util.function.BiConsumer;

/** Maps a row to features on which a linear classifier acts as one with the kernel exp(−gamma·‖x − y‖²). */
public sealed interface KernelMap extends Serializable permits RandomFeatures, Landmarks {

    double gamma();

    /** The number of features that a row becomes. */
    int count();

    /** Throws {@link IllegalArgumentException} if rows of this many inputs do not fit the map. */
    void check(int inputs);

    /** A thread-safe function that writes a row's {@link #count()} features into an array. */
    BiConsumer<EncodedRow, double[]> mapper(int inputs);
}
