package org.entente.svm.table;

import java.util.List;

/** Rows in raw units. A table never changes, and any number of threads may each read it with a cursor of their own. */
public interface Table {
    /** The name of an indexed table's one column. */
    String LABEL = "label";

    /** Whether the features are numbered entries, as in a LIBSVM file. Column 0 is then the label, and the only one. */
    boolean indexed();

    int rows();

    List<Column> columns();

    /** The lowest index of any entry, as written in the file; 0 if there is no entry. */
    int lowestIndex();

    /** The highest index of any entry; -1 if there is no entry. */
    int highestIndex();

    /** A new cursor, placed before that row. */
    Cursor cursor(int firstRow);

    default Cursor cursor() {
        return cursor(0);
    }

    /** The position of the column whose name has the same {@link Names#key}, or -1. */
    default int find(String name) {
        String key = Names.key(name);
        List<Column> columns = columns();
        for (int c = 0; c < columns.size(); c++) {
            if (Names.key(columns.get(c).name()).equals(key)) {
                return c;
            }
        }
        return -1;
    }
}
