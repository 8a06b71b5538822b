package org.entente.svm.read;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An Excel workbook of either kind. Its methods may fail in any way on a malformed file. */
interface SheetFile extends Closeable {
    /** Stands for a formula that was saved without its value. */
    Object UNSAVED_FORMULA = new Object();

    /** A sheet, and where the workbook keeps it: the name of a part, or an offset. */
    record Sheet(String name, boolean visible, String location) {}

    /** Takes the cells of a row from left to right: what {@link Records#next} may give, or an unsaved formula. */
    interface CellSink {
        void cell(int column, @Nullable Object value);
    }

    /** One sheet's rows, from top to bottom. */
    interface SheetParser extends Closeable {
        /** Hands over the next row's cells, and returns its number, counted from 1; 0 at the end. */
        long nextRow(CellSink sink) throws IOException;
    }

    List<Sheet> sheets();

    SheetParser open(Sheet sheet) throws IOException;
}
