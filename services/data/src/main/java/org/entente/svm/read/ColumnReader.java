package org.entente.svm.read;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.entente.svm.table.Decimals;
import org.entente.svm.table.Names;
import org.entente.svm.table.TableWriter;
import org.entente.svm.table.Tally;

/**
 * Turns one column's cells into numbers, text or missing values. The column's type is known only after its last cell,
 * so a cell that could be either, such as 0389 or {@code <0.5}, is stored with both its spelling and its value.
 */
final class ColumnReader {
    private static final int DECISIVE_LEAD = 5;
    private static final int MAX_VOTERS = 200;
    /** Without a name that says so, it takes this many different days to believe that 20200131 is one. */
    private static final int FEWEST_UNNAMED_DAYS = 8;
    /** From here on a double may lose a whole number's last digits. */
    private static final double LONG_NUMBER = 1e15;

    private static final int LONG_FRACTION = 1 << 31;

    final String name;
    final ColumnNameHints hints;
    final ColumnEvidence evidence;
    private final int cell;
    private final FileConventions conventions;
    private final boolean asText;
    private final boolean expectsCodes;
    private final RecentWords recentWords = new RecentWords();
    private final RecentWords recentMissing = new RecentWords();
    private final Tally tally;
    private char mark = NumberParser.NO_MARK;
    /** Bit n is set if one more number with n decimal places would add nothing to the evidence. */
    private int settledPlaces;

    ColumnReader(String name, int cell, FileConventions conventions) {
        this.name = name;
        this.cell = cell;
        this.conventions = conventions;
        this.hints = ColumnNameHints.of(name);
        this.evidence = new ColumnEvidence(conventions);
        this.tally = evidence.tally;
        this.asText = ReadOptions.names(conventions.options.text(), name);
        this.expectsCodes = ReadOptions.names(conventions.options.levels(), name)
                || (hints.code() && !conventions.options.wantsNumbers(name));
    }

    /** Looks ahead for evidence of the decimal mark and of how dates are written. */
    void study(List<RawRow> sample) {
        NotationChoice decimal = evidence.decimal;
        NotationChoice dateOrder = evidence.dateOrder;
        int voters = 0;
        boolean unclearDates = false;
        for (RawRow row : sample) {
            if (asText || voters == MAX_VOTERS || Math.max(decimal.lead(), dateOrder.lead()) >= DECISIVE_LEAD) {
                break;
            }
            if (!row.isBlank(cell) && Double.isNaN(plainValue(row, NumberParser.NO_MARK)) && row.typed(cell) == null) {
                DateParser.Spelling date = DateParser.spelling(row.text(cell));
                NumberParser.Spelling number = NumberParser.spelling(
                        NumberParser.withoutLimitSign(row.text(cell)), conventions.options.units());
                dateOrder.vote(date.dayFirst(), date.monthFirst());
                decimal.vote(number.withPoint(), number.withComma());
                unclearDates |= Math.abs(date.dayFirst() - date.monthFirst()) > 0;
                voters += date.equals(DateParser.Spelling.NONE) ? 1 : 0;
            }
        }
        decimal.closeVote();
        dateOrder.closeVote();
        evidence.unclearDatesAsText = unclearDates
                && conventions.declaresTypes
                && !dateOrder.isSettled()
                && !conventions.options.wantsNumbers(name);
        evidence.compactDates = !asText && !expectsCodes && holdsCompactDates(sample);
    }

    private boolean holdsCompactDates(List<RawRow> sample) {
        boolean known = ReadOptions.names(conventions.options.knownDates(), name);
        if (!known && (conventions.options.wantsNumbers(name) || hints.identifier())) {
            return false;
        }
        double[] numbers = sample.stream()
                .limit(MAX_VOTERS)
                .filter(row -> !row.isBlank(cell))
                .mapToDouble(row -> row.typed(cell) instanceof Double typed ? typed : plainValue(row, '.'))
                .filter(number -> !Double.isNaN(number) && !conventions.missing.isCode(number))
                .toArray();
        double[] days = Arrays.stream(numbers)
                .map(ExportedDates::compact)
                .filter(Double::isFinite)
                .toArray();
        if (known || hints.date()) {
            // The others, such as 99999999, are then refused, which is better than dates read as amounts.
            return 2 * days.length > numbers.length;
        }
        return days.length == numbers.length && Arrays.stream(days).distinct().count() >= FEWEST_UNNAMED_DAYS;
    }

    /** Most cells of a long file are decimals like those before them, and are stored straight from their digits. */
    void read(RawRow row, TableWriter out) {
        long digits = settledPlaces == 0 || cell >= row.count() ? Decimals.NONE : shortDecimal(row);
        if (digits != Decimals.NONE && (settledPlaces >>> Decimals.places(digits) & 1) != 0 && !hasLeadingZero(row)) {
            tally.settledNumber();
            out.decimal(digits);
        } else if (row.isBlank(cell)) {
            out.missing();
        } else if (row.typed(cell) != null || !readRecent(row, out)) {
            readNew(row, out);
        }
    }

    private void readNew(RawRow row, TableWriter out) {
        long digits = asText || evidence.compactDates || hasLeadingZero(row) ? Decimals.NONE : shortDecimal(row);
        if (digits == Decimals.NONE) {
            readOther(row, out);
        } else if (admit(Decimals.value(digits), row, out)) {
            evidence.placesSeen |= 1 << Decimals.places(digits);
            out.decimal(digits);
            if (tally.isSettled() && !conventions.missing.hasCodes()) {
                // While all numbers are whole, any with decimal places could be the first fraction.
                settledPlaces = evidence.placesSeen & (tally.isWhole() ? 1 : ~0);
            }
        }
    }

    private boolean readRecent(RawRow row, TableWriter out) {
        String word = recentWords.find(row, cell);
        if (word != null) {
            writeText(word, row, out);
        } else if (recentMissing.find(row, cell) != null) {
            out.missing();
        } else {
            return false;
        }
        return true;
    }

    private void readOther(RawRow row, TableWriter out) {
        Object typed = asText ? null : row.typed(cell);
        double number =
                asText ? Double.NaN : typed instanceof Number given ? given.doubleValue() : plainValue(row, mark);
        if (Double.isFinite(number)) {
            writeNumber(number, row, out);
        } else if (typed instanceof LocalDateTime date) {
            writeDate(DateParser.serial(date), out);
        } else {
            readText(row.text(cell), row, out);
        }
    }

    private void readText(String text, RawRow row, TableWriter out) {
        if (conventions.isWord(text)) {
            recentWords.add(text);
            writeText(text, row, out);
        } else if (conventions.missing.isMissing(text)) {
            conventions.missingSeen.add(text);
            recentMissing.add(text);
            out.missing();
        } else if (asText || evidence.unclearDatesAsText) {
            writeText(text, row, out);
        } else if (conventions.missing.isPlaceholder(text)) {
            evidence.placeholderSpellings.add(text);
            evidence.placeholders++;
            out.text(text);
        } else if (!readDate(text, row, out)) {
            readNumber(text, row, out);
        }
    }

    private boolean readDate(String text, RawRow row, TableWriter out) {
        DateParser.Spelling date = DateParser.spelling(text);
        double day = evidence.dateOrder.choose(date.dayFirst(), date.monthFirst(), false, row, cell);
        if (!Double.isNaN(day)) {
            evidence.shortYears |= date.shortYear();
            writeDate(day, out);
            return true;
        }
        DateParser.Spelling exported = ExportedDates.spelling(text);
        if (Double.isNaN(exported.dayFirst())) {
            return false;
        }
        if (expectsCodes) {
            writeText(text, row, out);
        } else {
            evidence.shortYears |= exported.shortYear();
            writeSpeltDate(text, exported.dayFirst(), out);
        }
        return true;
    }

    private void readNumber(String text, RawRow row, TableWriter out) {
        String bare = NumberParser.withoutLimitSign(text);
        NumberParser.Spelling spelling = NumberParser.spelling(bare, conventions.options.units());
        NotationChoice decimal = evidence.decimal;
        boolean customary = conventions.pointIsCustomary && text.indexOf(',') < 0;
        double number = decimal.choose(spelling.withPoint(), spelling.withComma(), customary, row, cell);
        mark = !decimal.isSettled() ? NumberParser.NO_MARK : decimal.way() == NotationChoice.Way.FIRST ? '.' : ',';
        boolean sameUnit =
                evidence.unit.isEmpty() || spelling.unit().isEmpty() || evidence.unit.equals(spelling.unit());
        if (Double.isNaN(number) || !sameUnit) {
            if (spelling.equals(NumberParser.Spelling.NONE) && !DateParser.isDate(text)) {
                conventions.rememberWord(text);
            }
            writeText(text, row, out);
            return;
        }
        evidence.unit = evidence.unit.isEmpty() ? spelling.unit() : evidence.unit;
        if (bare.length() < text.length()) {
            writeLimit(text, number, out);
        } else {
            writeNumber(number, row, out);
        }
    }

    private void writeLimit(String text, double number, TableWriter out) {
        if (NumberParser.isUpperBound(text)) {
            evidence.limitsBelow++;
        } else {
            evidence.limitsAbove++;
        }
        evidence.number(number);
        out.spelt(text, number);
    }

    private void writeNumber(double number, RawRow row, TableWriter out) {
        double day = evidence.compactDates ? ExportedDates.compact(number) : Double.NaN;
        if (!Double.isNaN(day) && !conventions.missing.isCode(number)) {
            writeSpeltDate(Names.spell(number), day, out);
            return;
        }
        if (!admit(number, row, out)) {
            return;
        }
        if (Math.abs(number) > ReadLimits.LARGEST_NUMBER && evidence.firstHuge == null) {
            evidence.firstHuge = CellPosition.of(row, cell);
        }
        long digits = shortDecimal(row);
        boolean isShort = digits != Decimals.NONE && Decimals.value(digits) == number;
        evidence.placesSeen |= isShort ? 1 << Decimals.places(digits) : placesOf(number);
        boolean leadingZero = hasLeadingZero(row);
        boolean spellingMatters = leadingZero
                || row.typed(cell) instanceof BigDecimal
                || (!isShort && row.typed(cell) == null && (expectsCodes || Math.abs(number) >= LONG_NUMBER));
        if (spellingMatters && Names.number(row.text(cell)) == number) {
            if (leadingZero) {
                evidence.leadingZeros++;
                evidence.longestWithLeadingZero =
                        Math.max(evidence.longestWithLeadingZero, row.end(cell) - row.start(cell));
            }
            out.spelt(row.text(cell), number);
        } else if (isShort) {
            out.decimal(digits);
        } else {
            out.number(number);
        }
    }

    /** The bit of {@link ColumnEvidence#placesSeen} for a number whose spelling is unknown. */
    private static int placesOf(double number) {
        return number == Math.rint(number) ? 1 : Math.rint(number * 100) / 100 == number ? 1 << 2 : LONG_FRACTION;
    }

    /** Counts the number, unless it is a code for a missing value, which is then written in its place. */
    private boolean admit(double number, RawRow row, TableWriter out) {
        if (conventions.missing.isCode(number)) {
            out.missing();
            return false;
        }
        if (evidence.firstNumber == null) {
            evidence.firstNumber = CellPosition.of(row, cell);
        }
        evidence.number(number);
        return true;
    }

    private void writeDate(double day, TableWriter out) {
        evidence.dates++;
        evidence.number(day);
        out.number(day);
    }

    private void writeSpeltDate(String text, double day, TableWriter out) {
        evidence.dates++;
        evidence.speltDates++;
        evidence.number(day);
        out.spelt(text, day);
    }

    private void writeText(String text, RawRow row, TableWriter out) {
        evidence.text(text, row, cell);
        out.text(text);
    }

    private boolean hasLeadingZero(RawRow row) {
        int start = row.start(cell);
        return start < row.end(cell)
                && row.chars[start] == '0'
                && row.end(cell) - start > 1
                && (char) (row.chars[start + 1] - '0') <= 9;
    }

    private long shortDecimal(RawRow row) {
        return NumberParser.decimal(row.chars, row.start(cell), row.end(cell), mark);
    }

    private double plainValue(RawRow row, char decimalMark) {
        return NumberParser.plain(row.chars, row.start(cell), row.end(cell), decimalMark);
    }
}
