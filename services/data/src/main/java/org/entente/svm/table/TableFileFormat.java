package org.entente.svm.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The layout of a table file, big-endian.
 *
 * <pre>
 * file   = MAGIC VERSION block* footer footerPosition:long
 * block  = length:int crc32c:int row*           the footer is framed the same way
 * row    = cell* END_OF_CELLS (indexStep cell)* 0     cells left out are missing; entries only if indexed
 * cell   = varint(payload &lt;&lt; 4 | tag) [bytes]  |  SPELT textCell numberCell
 * </pre>
 *
 * A tag up to {@link #MAX_SCALE} holds a zigzag integer m and means m / 10^tag. The writer uses it only where that
 * division gives back the very same double, so nothing is rounded.
 *
 * <p>Version 1 has no {@link #SPELT} cells, and its tags do not tell how many decimal places a number was written with.
 */
final class TableFileFormat {
    static final int MAGIC = 0x454E5454;
    static final int VERSION = 2;
    static final int OLDEST_VERSION = 1;
    static final int HEADER_BYTES = 8;
    static final int FRAME_BYTES = 8;

    static final int TAG_BITS = 4;
    static final int MAX_SCALE = 10;
    /** Eight bytes follow. */
    static final int DOUBLE = 11;
    /** The payload is a position in the column's dictionary. */
    static final int LEVEL = 12;
    /** The payload is the length of the UTF-8 that follows. */
    static final int TEXT = 13;

    static final int MISSING = 14;
    static final int END_OF_CELLS = 15;
    /** Announces a cell that has both a spelling and a value, such as 0389 or {@code <0.5}. */
    static final int SPELT = 1 << TAG_BITS | END_OF_CELLS;

    static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10};

    /** Up to four bytes of a varint at once. */
    static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    static final VarHandle EIGHT_BYTES = MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.BIG_ENDIAN);

    private TableFileFormat() {}
}
