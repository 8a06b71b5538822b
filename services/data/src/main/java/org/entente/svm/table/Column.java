package org.entente.svm.table;

import java.io.Serializable;

/**
 * What a table knows of one of its columns.
 *
 * @param name as the file spells it, without outer spaces
 * @param missing the number of rows without a value
 */
public record Column(String name, Type type, int missing, Content content) implements Serializable {
    public enum Type {
        NUMBER,
        TEXT,
        /** No cell tells the type, so it fits either. */
        EMPTY
    }

    /** What the cells look like, beyond their type. */
    public enum Content {
        VALUES,
        /** Numbers that count days as spreadsheets do: 1970-01-01 is 25569. */
        DATES,
        /** Text in which every cell spells true or false. */
        BOOLEANS,
        IDENTIFIER,
        FREE_TEXT,
        /** Text that may look like numbers, but in which every digit counts: 0389 is not 389. */
        CODES
    }

    /** Whether the column may stand beside numbers of the same name at another site. */
    public boolean fitsNumber() {
        return type != Type.TEXT || content == Content.BOOLEANS;
    }

    /** Whether the column names or describes single rows, and so makes no feature. */
    public boolean leftOut() {
        return content == Content.IDENTIFIER || content == Content.FREE_TEXT;
    }

    Column named(String newName) {
        return new Column(newName, type, missing, content);
    }
}
