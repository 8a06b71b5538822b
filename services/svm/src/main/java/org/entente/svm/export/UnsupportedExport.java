package org.entente.svm.export;

/** A format cannot hold this model. The message says why, and what to use in its place. */
public final class UnsupportedExport extends RuntimeException {
    UnsupportedExport(String detail) {
        super(detail);
    }

    public String detail() {
        return String.valueOf(getMessage());
    }
}
