package org.entente.svm.table;

/** A table's rows were read after {@link Tables#close}. */
public final class ClosedTable extends IllegalStateException {
    ClosedTable() {
        super("The table's file has been closed.");
    }
}
