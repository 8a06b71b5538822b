package org.entente.svm.table;

/** A table file no longer holds what was written to it. */
public final class DamagedTable extends RuntimeException {
    DamagedTable(String cause) {
        super("The stored rows are damaged: " + cause + ". Upload the dataset again, or restore a backup.");
    }
}
