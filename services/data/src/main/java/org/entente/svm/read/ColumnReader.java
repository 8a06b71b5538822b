package org.entente.svm.read;

import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.entente.svm.read.NotationChoice.Way;
import org.entente.svm.table.Column;
import org.entente.svm.table.Column.Content;
import org.entente.svm.table.Decimals;
import org.entente.svm.table.TableWriter;
import org.entente.svm.table.Tally;
import org.jspecify.annotations.Nullable;

/** Turns one column's cells into numbers, text or missing values, and at the end judges whether that was sound. */
final class ColumnReader {
    private static final int DECISIVE_LEAD = 5;
    private static final int MAX_VOTERS = 200;
    /** Numbers with more values than this are measurements, and a few words among them are mistakes. */
    private static final int MOST_CODES = 12;

    private static final int NUMBERS_TO_A_STRAY = 9;
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|∞|[\\d.]+e\\+?\\d{3,})");
    private static final Pattern WITH_UNIT =
            Pattern.compile("-?\\d[\\d.,]*+(?!st|nd|rd|th) ?[\\p{L}°][\\p{L}°/²³]{0,7}");

    final String name;
    final NotationChoice decimal;
    final NotationChoice dateOrder;
    private final int cell;
    private final FileConventions conventions;
    private final boolean asText;
    private final Tally tally = new Tally();
    private final Set<String> placeholdersSeen = new HashSet<>();
    private char mark;
    private int placeholders;
    private int dates;
    private boolean shortYears;
    private String unit = "";
    private @Nullable CellPosition firstText;
    private @Nullable CellPosition firstNumber;
    private boolean firstTextInfinite;
    private boolean firstTextHasUnit;

    ColumnReader(String name, int cell, FileConventions conventions) {
        this.name = name;
        this.cell = cell;
        this.conventions = conventions;
        this.asText = ReadOptions.names(conventions.options.text(), name);
        this.decimal = new NotationChoice(conventions.decimal);
        this.dateOrder = new NotationChoice(conventions.dateOrder);
    }

    /** Looks ahead for evidence of the decimal mark and the order of dates. */
    void study(List<RawRow> sample) {
        int voters = 0;
        for (RawRow row : sample) {
            if (asText || voters == MAX_VOTERS || Math.max(decimal.lead(), dateOrder.lead()) >= DECISIVE_LEAD) {
                break;
            }
            if (row.isBlank(cell)
                    || !Double.isNaN(NumberParser.plain(row.chars, row.start(cell), row.end(cell), '\0'))) {
                continue;
            }
            if (row.typed(cell) == null) {
                DateParser.Spelling date = DateParser.spelling(row.text(cell));
                NumberParser.Spelling number = NumberParser.spelling(row.text(cell), conventions.options.units());
                dateOrder.vote(date.dayFirst(), date.monthFirst());
                decimal.vote(number.withPoint(), number.withComma());
                voters += date.equals(DateParser.Spelling.NONE) ? 1 : 0;
            }
        }
        decimal.closeVote();
        dateOrder.closeVote();
    }

    void read(RawRow row, TableWriter out) {
        if (row.isBlank(cell)) {
            out.missing();
            return;
        }
        long digits = asText ? Decimals.NONE : NumberParser.decimal(row.chars, row.start(cell), row.end(cell), mark);
        if (digits == Decimals.NONE) {
            readOther(row, out);
        } else if (admit(Decimals.value(digits), row, out)) {
            out.decimal(digits);
        }
    }

    private void readOther(RawRow row, TableWriter out) {
        double number = asText ? Double.NaN : NumberParser.plain(row.chars, row.start(cell), row.end(cell), mark);
        if (!Double.isNaN(number)) {
            writeNumber(number, row, out);
        } else if (!asText && row.typed(cell) instanceof Double typed) {
            writeNumber(typed, row, out);
        } else if (!asText && row.typed(cell) instanceof LocalDateTime date) {
            writeDate(DateParser.serial(date), out);
        } else {
            readText(row.text(cell), row, out);
        }
    }

    private void readText(String text, RawRow row, TableWriter out) {
        if (conventions.isWord(text)) {
            writeText(text, row, out);
        } else if (conventions.missing.isMissing(text)) {
            conventions.missingSeen.add(text);
            out.missing();
        } else if (asText) {
            writeText(text, row, out);
        } else if (conventions.missing.isPlaceholder(text)) {
            placeholdersSeen.add(text);
            placeholders++;
            out.text(text);
        } else if (!readDate(text, row, out)) {
            readNumber(text, row, out);
        }
    }

    private boolean readDate(String text, RawRow row, TableWriter out) {
        DateParser.Spelling date = DateParser.spelling(text);
        double day = dateOrder.choose(date.dayFirst(), date.monthFirst(), false, row, cell);
        if (Double.isNaN(day)) {
            return false;
        }
        shortYears |= date.shortYear();
        writeDate(day, out);
        return true;
    }

    private void readNumber(String text, RawRow row, TableWriter out) {
        NumberParser.Spelling spelling = NumberParser.spelling(text, conventions.options.units());
        boolean customary = conventions.pointIsCustomary && text.indexOf(',') < 0;
        double number = decimal.choose(spelling.withPoint(), spelling.withComma(), customary, row, cell);
        mark = !decimal.isSettled() ? '\0' : decimal.way() == Way.FIRST ? '.' : ',';
        if (!Double.isNaN(number) && (unit.isEmpty() || spelling.unit().isEmpty() || unit.equals(spelling.unit()))) {
            unit = unit.isEmpty() ? spelling.unit() : unit;
            writeNumber(number, row, out);
            return;
        }
        if (spelling.equals(NumberParser.Spelling.NONE) && !DateParser.isDate(text)) {
            conventions.rememberWord(text);
        }
        writeText(text, row, out);
    }

    private void writeNumber(double number, RawRow row, TableWriter out) {
        if (admit(number, row, out)) {
            out.number(number);
        }
    }

    /** Counts the number, unless it is a code for a missing value, which is then written in its place. */
    private boolean admit(double number, RawRow row, TableWriter out) {
        if (conventions.missing.isCode(number)) {
            out.missing();
            return false;
        }
        if (firstNumber == null) {
            firstNumber = CellPosition.of(row, cell);
        }
        tally.number(number);
        return true;
    }

    private void writeDate(double day, TableWriter out) {
        dates++;
        tally.number(day);
        out.number(day);
    }

    private void writeText(String text, RawRow row, TableWriter out) {
        if (firstText == null) {
            firstText = CellPosition.of(row, cell);
            firstTextInfinite = INFINITE.matcher(text).matches();
            firstTextHasUnit = WITH_UNIT.matcher(text).matches();
        }
        tally.text(text);
        out.text(text);
    }

    /** @param rowNames whether this is the unnamed first column that pandas and R write */
    Column finish(int rows, boolean rowNames, ReadingNotes notes) {
        Column found = tally.column(name, rows);
        Content content = rowNames && tally.isVaried() ? Content.IDENTIFIER : found.content();
        int missing = found.missing();
        boolean used = ReadOptions.names(conventions.options.used(), name);
        if (firstText == null) {
            conventions.missingSeen.addAll(placeholdersSeen);
            if (used) {
                checkValues(notes);
            }
            content = dates > 0 ? Content.DATES : content;
        } else {
            missing -= placeholders;
            if (used && !ReadOptions.names(conventions.options.levels(), name)) {
                checkText(firstText, found, notes);
            }
        }
        Column column = new Column(name, found.type(), missing, content);
        boolean kept = column.leftOut() && ReadOptions.names(conventions.options.keep(), name);
        return kept ? new Column(name, found.type(), missing, Content.VALUES) : column;
    }

    private void checkValues(ReadingNotes notes) {
        CellPosition number = decimal.doubt();
        if (number != null) {
            throw number.refusal("in column '" + name + "' may hold a decimal mark or a thousands separator."
                    + " Give decimal=point or decimal=comma.");
        }
        CellPosition date = dateOrder.doubt();
        if (date != null) {
            throw date.refusal("in column '" + name + "' may start with the day or with the month."
                    + " Give dateOrder=dmy or dateOrder=mdy.");
        }
        if (dates > 0 && firstNumber != null) {
            throw firstNumber.refusal("is a number, but column '" + name + "' holds dates." + remedies());
        }
        if (shortYears) {
            notes.warn("Column '" + name + "' has two-digit years, which were read as 1969 to 2068.");
        }
        if (!unit.isEmpty() && !conventions.options.units().contains(unit)) {
            notes.guess(
                    "text",
                    "",
                    "Column '" + name + "' is read as numbers, "
                            + (unit.equals("%") ? "with 50% as 0.5." : "without its " + unit + "."));
        }
    }

    private void checkText(CellPosition text, Column found, ReadingNotes notes) {
        int numbers = tally.numbers();
        boolean strays = numbers >= (long) NUMBERS_TO_A_STRAY * tally.texts() && tally.variety() > MOST_CODES;
        if ((strays && !Tally.isIdentifierName(name)) || (firstTextInfinite && numbers >= tally.texts())) {
            throw text.refusal("is not a " + (dates > 0 ? "date" : "finite number") + " like the " + numbers
                    + " others in column '" + name + "'." + remedies());
        }
        if (numbers > 0 && !found.leftOut() && found.content() != Content.BOOLEANS) {
            notes.warn("Column '" + name + "' is read as text, since " + tally.texts()
                    + " of its cells are not numbers,"
                    + " the first in line " + text.line() + ". If they stand for missing values, name them with the"
                    + " option missing.");
        } else if (!asText && firstTextHasUnit && tally.variety() > MOST_CODES) {
            notes.warn("Column '" + name + "' is read as text, but seems to hold numbers with a unit."
                    + " To read them as numbers, name the unit, as in units=kg.");
        }
    }

    private String remedies() {
        return " Correct the cell, name it with the option missing, or read the column as text with text=" + name + ".";
    }
}
