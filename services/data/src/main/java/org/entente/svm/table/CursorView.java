package org.entente.svm.table;

/** A cursor that shows another's cells in its own way, and its entries as they are. */
abstract class CursorView implements Cursor {
    Cursor source;

    CursorView(Cursor source) {
        this.source = source;
    }

    @Override
    public boolean next() {
        return source.next();
    }

    @Override
    public final int entries() {
        return source.entries();
    }

    @Override
    public final int index(int k) {
        return source.index(k);
    }

    @Override
    public final double value(int k) {
        return source.value(k);
    }
}
