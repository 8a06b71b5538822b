package org.entente.svm.read;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** The cells of one record, in buffers that are used again for the next. A cell is text unless its format typed it. */
final class RawRow {
    /** A double keeps any number of up to this many digits. */
    private static final int EXACT_DIGITS = 15;

    char[] chars = new char[256];
    /** How much of {@link #chars} is in use. */
    int length;

    long line;
    private int count;
    private int[] bounds = new int[32];
    /** A Double, a BigDecimal or a LocalDateTime where the format says that the cell is one. Empty for plain text. */
    private @Nullable Object[] typed = new Object[0];

    void clear(long newLine) {
        line = newLine;
        length = 0;
        count = 0;
        Arrays.fill(typed, null);
    }

    void reserve(int more) {
        if (length > ReadLimits.ROW_CHARS) {
            throw new UnreadableFile(
                    line,
                    count + 1,
                    "The row is over the limit of " + ReadLimits.ROW_CHARS
                            + " characters. Look for a quote that is never closed, or for lost line ends.");
        }
        if (length + more > chars.length) {
            chars = Arrays.copyOf(chars, Math.max(length + more, chars.length + chars.length / 2));
        }
    }

    /** Makes a cell of the characters added since {@code start}, less their outer spaces. */
    void endCell(int start) {
        int from = start;
        int to = length;
        while (from < to && isSpace(chars[from])) {
            from++;
        }
        while (to > from && isSpace(chars[to - 1])) {
            to--;
        }
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 4 * count);
        }
        bounds[2 * count] = from;
        bounds[2 * count + 1] = to;
        count++;
    }

    /** Adds a cell as {@link Records#next} gives it. */
    void add(@Nullable Object given) {
        Object cell = given instanceof BigDecimal exact ? asDoubleIfExact(exact) : given;
        int start = length;
        if (cell instanceof LocalDateTime || (cell instanceof Double number && Double.isFinite(number))) {
            setTyped(cell);
        } else if (cell instanceof BigDecimal exact) {
            setTyped(exact);
            append(exact.toString());
        } else if (cell != null) {
            append(cell.toString());
        }
        endCell(start);
    }

    private static Number asDoubleIfExact(BigDecimal number) {
        BigDecimal shortest = number.precision() <= EXACT_DIGITS ? number : number.stripTrailingZeros();
        if (shortest.precision() <= EXACT_DIGITS && shortest.precision() - shortest.scale() <= EXACT_DIGITS) {
            return Double.valueOf(number.doubleValue());
        }
        return shortest.scale() < 0 && number.scale() >= 0 ? shortest.setScale(0) : shortest;
    }

    private void setTyped(Object value) {
        if (typed.length <= count) {
            typed = Arrays.copyOf(typed, 2 * count + 1);
        }
        typed[count] = value;
    }

    private void append(String text) {
        reserve(text.length());
        text.getChars(0, text.length(), chars, length);
        length += text.length();
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    int count() {
        return count;
    }

    int start(int cell) {
        return bounds[2 * cell];
    }

    int end(int cell) {
        return bounds[2 * cell + 1];
    }

    @Nullable
    Object typed(int cell) {
        return cell < typed.length ? typed[cell] : null;
    }

    /** Whether the cell is empty, or beyond the end of the row. */
    boolean isBlank(int cell) {
        return cell >= count || (start(cell) == end(cell) && typed(cell) == null);
    }

    /** The first cell from the given one on that is not blank, or -1. */
    int firstFilled(int from) {
        for (int cell = from; cell < count; cell++) {
            if (!isBlank(cell)) {
                return cell;
            }
        }
        return -1;
    }

    String text(int cell) {
        if (cell >= count) {
            return "";
        }
        Object value = typed(cell);
        if (value == null) {
            return new String(chars, start(cell), end(cell) - start(cell));
        }
        return value instanceof Double number ? Names.spell(number) : value.toString();
    }

    int filled() {
        return (int) IntStream.range(0, count).filter(cell -> !isBlank(cell)).count();
    }

    RawRow copy() {
        RawRow copy = new RawRow();
        copy.chars = Arrays.copyOf(chars, length);
        copy.length = length;
        copy.line = line;
        copy.count = count;
        copy.bounds = Arrays.copyOf(bounds, 2 * count + 2);
        copy.typed = typed.clone();
        return copy;
    }
}
