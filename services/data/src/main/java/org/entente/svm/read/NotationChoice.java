package org.entente.svm.read;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which of two ways of writing a column follows: decimal point or comma, day or month first. A cell that fits one way
 * only is evidence. A cell that fits both is read on the evidence of its column, else on that of the whole file; if
 * there is none by the end, or it points the other way, the cell becomes the column's {@link #doubt}, for which
 * the file is refused.
 */
final class NotationChoice {
    enum Way {
        FIRST,
        SECOND
    }

    /** What all the columns of a file have shown, and what the sender said. */
    static final class Shared {
        private final @Nullable Way given;
        private final Set<Way> shown = EnumSet.noneOf(Way.class);

        Shared(@Nullable Boolean givenFirst) {
            given = givenFirst == null ? null : givenFirst ? Way.FIRST : Way.SECOND;
        }

        private @Nullable Way agreed() {
            return shown.size() == 1 ? shown.iterator().next() : null;
        }
    }

    private final Shared file;
    private int votes;
    private @Nullable Way way;
    private boolean proven;
    private @Nullable CellPosition doubtful;
    private boolean safeByCustom;
    private boolean contradicted;

    NotationChoice(Shared file) {
        this.file = file;
        this.way = file.given;
        this.proven = way != null;
    }

    /** Counts a cell of the sample, given its value in each way. */
    void vote(double first, double second) {
        votes += (Double.isNaN(second) ? 1 : 0) - (Double.isNaN(first) ? 1 : 0);
    }

    int lead() {
        return Math.abs(votes);
    }

    void closeVote() {
        if (votes != 0 && !proven) {
            prove(votes > 0 ? Way.FIRST : Way.SECOND);
        }
    }

    /**
     * The cell's value, or NaN if it does not fit the column's way.
     *
     * @param customary whether the first way is safe for this cell when nothing speaks against it
     */
    double choose(double first, double second, boolean customary, RawRow row, int cell) {
        if (Double.compare(first, second) == 0) {
            return first;
        }
        if (!proven && (Double.isNaN(first) || Double.isNaN(second))) {
            // The cell fits one way only, which settles the column.
            prove(Double.isNaN(second) ? Way.FIRST : Way.SECOND);
        } else if (!proven && (doubtful == null || (safeByCustom && !customary))) {
            // The cell fits both ways. It is read as the rest of the file suggests, and remembered in case that is
            // wrong.
            way = way != null ? way : file.agreed() == Way.SECOND ? Way.SECOND : Way.FIRST;
            doubtful = CellPosition.of(row, cell);
            safeByCustom = customary && way == Way.FIRST;
        }
        return way == Way.FIRST ? first : second;
    }

    private void prove(Way shown) {
        contradicted = way != null && way != shown;
        way = shown;
        proven = true;
        file.shown.add(shown);
    }

    /** The way in which cells were read; null while none needed one. */
    @Nullable
    Way way() {
        return way;
    }

    /** Whether cells may be read in {@link #way} without being shown to {@link #choose}. */
    boolean isSettled() {
        return proven || safeByCustom;
    }

    /** A cell that may have been misread. */
    @Nullable
    CellPosition doubt() {
        boolean sound = proven ? !contradicted : file.agreed() == way || (safeByCustom && file.agreed() == null);
        return sound ? null : doubtful;
    }
}
