package org.entente.svm.read;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.entente.svm.internal.Identifiers;
import org.entente.svm.table.Tally;
import org.jspecify.annotations.Nullable;

/** What the cells of one column have shown so far. {@link ColumnReader} gathers it, and {@link ColumnJudge} weighs it. */
final class ColumnEvidence {
    private static final int SHAPES_JUDGED = 40;
    private static final int RANGE_JUDGED = 256;
    private static final int FEWEST_SHAPES = 3;
    private static final Pattern DIAGNOSIS_CODE =
            Pattern.compile("[A-Z]\\d[\\dA-Z]\\d?(\\.?[\\dA-Z]{1,4})?|\\d{4}[FTU]");

    final Tally tally = new Tally();
    final NotationChoice decimal;
    final NotationChoice dateOrder;

    final Set<String> placeholderSpellings = new HashSet<>();
    int placeholders;

    int dates;
    /** Those dates that would also pass for levels, such as Jan-2020. */
    int speltDates;

    boolean shortYears;
    boolean compactDates;
    /** Whether cells such as 01/02/09 stay text, since they are declared so and none tells the order. */
    boolean unclearDatesAsText;

    int limitsBelow;
    int limitsAbove;
    String unit = "";

    /** Bit n is set if some number was written with n decimal places; bit 31 stands for any longer fraction. */
    int placesSeen;

    int leadingZeros;
    int longestWithLeadingZero;
    /** With {@link #highest}, the range of the first numbers. */
    double lowest = Double.POSITIVE_INFINITY;

    double highest = Double.NEGATIVE_INFINITY;

    /** The first number that is neither a date nor a limit. */
    @Nullable
    CellPosition firstNumber;

    @Nullable
    CellPosition firstHuge;

    @Nullable
    CellPosition firstText;

    String firstTextSpelling = "";

    private int shapesJudged;
    private int identifierShapes;
    private int diagnosisShapes;
    private boolean digitsInText;

    ColumnEvidence(FileConventions conventions) {
        decimal = new NotationChoice(conventions.decimal);
        dateOrder = new NotationChoice(conventions.dateOrder);
    }

    void number(double value) {
        tally.number(value);
        if (tally.numbers() <= RANGE_JUDGED) {
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
        }
    }

    void text(String text, RawRow row, int cell) {
        if (firstText == null) {
            firstText = CellPosition.of(row, cell);
            firstTextSpelling = text;
        }
        tally.text(text);
        if (shapesJudged < SHAPES_JUDGED) {
            shapesJudged++;
            identifierShapes += Identifiers.shapedLikeOne(text) ? 1 : 0;
            diagnosisShapes += DIAGNOSIS_CODE.matcher(text).matches() ? 1 : 0;
            digitsInText |= text.chars().anyMatch(Character::isDigit);
        }
    }

    int limits() {
        return limitsBelow + limitsAbove;
    }

    /** Whether the column is mostly text, and four in five of its first texts are shaped like identifiers. */
    boolean hasIdentifierShapes() {
        return tally.texts() > tally.numbers()
                && identifierShapes >= FEWEST_SHAPES
                && 5 * identifierShapes >= 4 * shapesJudged;
    }

    /** Whether the first texts are all shaped like V58, E849 or I25.10. */
    boolean hasDiagnosisShapes() {
        return shapesJudged > 0 && diagnosisShapes == shapesJudged;
    }

    boolean isWordsOnly() {
        return tally.numbers() == 0 && !digitsInText;
    }
}
