package org.entente.svm.encode;

/** A table lacks what a model needs. The message names the column and the remedy, and quotes no cell. */
public final class TableMismatch extends RuntimeException {
    public TableMismatch(String detail) {
        super(detail);
    }

    public String detail() {
        return String.valueOf(getMessage());
    }
}
