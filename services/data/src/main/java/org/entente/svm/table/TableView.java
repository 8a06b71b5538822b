package org.entente.svm.table;

/** A table that shows another's rows in its own way. */
abstract class TableView implements Table {
    final Table table;

    TableView(Table table) {
        this.table = table;
    }

    @Override
    public final boolean indexed() {
        return table.indexed();
    }

    @Override
    public final int rows() {
        return table.rows();
    }

    @Override
    public int lowestIndex() {
        return table.lowestIndex();
    }

    @Override
    public int highestIndex() {
        return table.highestIndex();
    }
}
