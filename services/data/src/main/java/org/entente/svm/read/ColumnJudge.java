package org.entente.svm.read;

import org.entente.svm.table.Column;
import org.entente.svm.table.Column.Content;
import org.entente.svm.table.Tally;
import org.jspecify.annotations.Nullable;

/** Says, after a column's last cell, whether it holds amounts, dates, codes, identifiers or other text. */
final class ColumnJudge {
    /** A column with no more values than this holds a few kinds of thing, whatever it is called. */
    private static final int MOST_KINDS = 3;

    private static final int FEWEST_TO_JUDGE = 20;
    private static final int LARGEST_COUNT = 20;
    private static final int ROWS_TO_A_LEADING_ZERO = 50;
    private static final int SHORTEST_CODE = 3;
    private static final int DIGITS_OF_A_SERIAL_NUMBER = 9;
    private static final int PLACES_OF_CODES = 0b111;
    private static final int ONE_PLACE = 0b10;

    private final String name;
    private final ColumnNameHints hints;
    private final ColumnEvidence evidence;
    private final Tally tally;
    private final ReadOptions options;
    private final boolean rowNames;

    /** @param unnamedFirst whether this is a first column without a name, where pandas and R write the rows' names */
    ColumnJudge(ColumnReader reader, ReadOptions options, boolean unnamedFirst) {
        this.name = reader.name;
        this.hints = reader.hints;
        this.evidence = reader.evidence;
        this.tally = evidence.tally;
        this.options = options;
        this.rowNames = unnamedFirst || hints.rowIndex();
    }

    Column column(int rows) {
        // Many different codes are no reason to call a column of concept ids an identifier.
        Column counted = tally.column(hints.code() && name.matches("(?i).*concept.*") ? "" : name, rows);
        Content withheld = withheldAs(counted);
        boolean codes = isCodes(withheld != null);
        Column.Type type = codes || isBands() ? Column.Type.TEXT : counted.type();
        // Among text a placeholder such as "none" is a level, and not a missing value.
        int missing = counted.missing() - (type == Column.Type.TEXT ? evidence.placeholders : 0);
        if (withheld != null && !ReadOptions.names(options.keep(), name)) {
            return new Column(name, type, missing, withheld);
        }
        return new Column(name, type, missing, content(type, codes));
    }

    private Content content(Column.Type type, boolean codes) {
        if (type != Column.Type.TEXT) {
            return evidence.dates > 0 ? Content.DATES : Content.VALUES;
        }
        if (tally.isBooleans() && evidence.leadingZeros == 0 && evidence.limits() == 0) {
            return Content.BOOLEANS;
        }
        // pandas writes 7 as 7.0 once a column has a gap, and that must still match another site's 7.
        boolean pandasFloats = tally.isWhole() && evidence.placesSeen == ONE_PLACE && evidence.leadingZeros == 0;
        return codes && (!pandasFloats || isKnownAsLevels()) ? Content.CODES : Content.VALUES;
    }

    private boolean isKnownAsLevels() {
        return ReadOptions.names(options.levels(), name);
    }

    /** Whether cells that look like numbers are really codes. */
    private boolean isCodes(boolean withheld) {
        if (tally.numbers() == 0 || options.wantsNumbers(name)) {
            return false;
        }
        if (isKnownAsLevels()) {
            return true;
        }
        boolean measured = evidence.dates > 0 || evidence.limits() > 0 || !evidence.unit.isEmpty();
        if (measured || (evidence.placesSeen & ~PLACES_OF_CODES) != 0) {
            return false;
        }
        return (hints.code() && !withheld) || evidence.hasDiagnosisShapes() || hasZerosOfCodes();
    }

    /** Tells 02139 and 038.9 from amounts that are padded to a width, and from one 05 that a person typed. */
    private boolean hasZerosOfCodes() {
        if (evidence.leadingZeros == 0 || evidence.lowest < 0 || hints.quantity()) {
            return false;
        }
        boolean common = (long) ROWS_TO_A_LEADING_ZERO * evidence.leadingZeros >= tally.numbers();
        return tally.isWhole()
                ? common || hints.identifier() || evidence.longestWithLeadingZero >= SHORTEST_CODE
                : common && Integer.bitCount(evidence.placesSeen) > 1;
    }

    /** Whether the limits are classes such as "<65" and ">=65", which no measured number stands beside. */
    private boolean isBands() {
        return evidence.firstNumber == null
                && evidence.limitsBelow > 0
                && evidence.limitsAbove > 0
                && !options.wantsNumbers(name);
    }

    /** Why the column makes no feature, or null if it does. */
    private @Nullable Content withheldAs(Column counted) {
        int cells = tally.numbers() + tally.texts();
        boolean mostlyNumbers = tally.numbers() > tally.texts();
        boolean measured = mostlyNumbers && (!tally.isWhole() || evidence.dates > 0 || evidence.limits() > 0);
        if (cells == 0 || measured) {
            return null;
        }
        if (rowNames && (tally.texts() == 0 || tally.isVaried())) {
            return Content.IDENTIFIER;
        }
        // Whole amounts with some words among them differ as much as identifiers do, but their name gives them away.
        if (counted.leftOut() && !(mostlyNumbers && tally.texts() > 0 && hints.quantity())) {
            return counted.content();
        }
        if (hints.identifier()) {
            boolean kinds = cells >= FEWEST_TO_JUDGE && evidence.isWordsOnly() && tally.variety() <= MOST_KINDS;
            // A child_num of 0 to 5 counts children, whereas people are numbered from 1.
            boolean counts =
                    hints.mayCount() && tally.texts() == 0 && evidence.lowest == 0 && evidence.highest <= LARGEST_COUNT;
            return tally.isBooleans() || kinds || counts ? null : Content.IDENTIFIER;
        }
        boolean shaped = evidence.hasIdentifierShapes() || (cells >= FEWEST_TO_JUDGE && isSerialNumbers());
        return shaped && !hints.code() ? Content.IDENTIFIER : null;
    }

    /** Whether whole numbers are all equally long and very long, or nearly all differ and are long or padded. */
    private boolean isSerialNumbers() {
        if (tally.texts() > 0 || !tally.isWhole() || hints.quantity() || options.wantsNumbers(name)) {
            return false;
        }
        int digits = digits(evidence.lowest);
        if (digits < DIGITS_OF_A_SERIAL_NUMBER || digits != digits(evidence.highest)) {
            return tally.isVaried() && hasZerosOfCodes();
        }
        // Recent times in seconds or milliseconds since 1970 have 10 or 13 digits, and start with 1.
        boolean unixTime = (digits == 10 || digits == 13) && evidence.highest < 2 * Math.pow(10, digits - 1);
        return !unixTime && (digits > DIGITS_OF_A_SERIAL_NUMBER || tally.isVaried());
    }

    private static int digits(double whole) {
        return whole < 1 ? 0 : (int) Math.log10(whole) + 1;
    }
}
