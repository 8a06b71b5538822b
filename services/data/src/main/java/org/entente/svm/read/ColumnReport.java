package org.entente.svm.read;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.entente.svm.table.Column;
import org.entente.svm.table.Column.Content;
import org.entente.svm.table.Tally;

/** Tells the sender what was guessed about the columns' cells, and refuses the file once for all that is unclear. */
final class ColumnReport {
    private static final int FAULTS_QUOTED = 10;
    private static final int COLUMNS_NAMED = 200;
    /** Numbers with more values than this are measurements, and a few words among them are mistakes. */
    private static final int MOST_CODES = 12;

    private static final int NUMBERS_TO_A_STRAY = 9;
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?(inf|infinity|∞|[\\d.]+e\\+?\\d{3,})");
    private static final Pattern WITH_UNIT =
            Pattern.compile("-?\\d[\\d.,]*+(?!st|nd|rd|th) ?[\\p{L}°][\\p{L}°/²³]{0,7}");

    /** @param option the option that settles the fault; empty where the cell is to be corrected or read as text */
    private record Fault(String column, CellPosition cell, String problem, String option) {}

    private final FileConventions conventions;
    private final ReadOptions options;
    private final ReadingNotes notes;
    private final List<Fault> faults = new ArrayList<>();
    private final List<ColumnReader> numeric = new ArrayList<>();
    private final List<ColumnReader> coded = new ArrayList<>();

    ColumnReport(FileConventions conventions, ReadingNotes notes) {
        this.conventions = conventions;
        this.options = conventions.options;
        this.notes = notes;
    }

    void add(ColumnReader reader, Column column) {
        ColumnEvidence evidence = reader.evidence;
        if (column.type() != Column.Type.TEXT) {
            conventions.missingSeen.addAll(evidence.placeholderSpellings);
        }
        if (column.leftOut()) {
            notes.warn("Column '" + column.name() + "' looks like "
                    + (column.content() == Content.IDENTIFIER ? "an identifier" : "free text")
                    + " and is left out of training. To use it, give keep=" + column.name() + ".");
        }
        if (!ReadOptions.names(options.used(), column.name())) {
            return;
        }
        boolean levels = ReadOptions.names(options.levels(), column.name());
        boolean bands = column.type() == Column.Type.TEXT && evidence.limits() > 0;
        if (evidence.firstText == null && !bands) {
            checkNotation(column.name(), evidence);
        }
        if (column.type() == Column.Type.NUMBER) {
            numeric.add(reader);
            checkNumbers(column, evidence);
        } else if (levels || column.type() == Column.Type.EMPTY) {
            return;
        } else if (column.content() == Content.CODES || evidence.firstText == null) {
            if (!column.leftOut() && evidence.firstNumber != null) {
                coded.add(reader);
            }
        } else {
            checkText(column, reader, evidence.firstText);
        }
    }

    private void checkNotation(String name, ColumnEvidence evidence) {
        CellPosition number = evidence.decimal.doubt();
        if (number != null) {
            String problem = "in column '" + name + "' may hold a decimal mark or a thousands separator.";
            faults.add(new Fault(name, number, problem, "decimal=point or decimal=comma"));
        }
        CellPosition date = evidence.dateOrder.doubt();
        if (date != null) {
            String problem = "in column '" + name + "' may start with the day or with the month.";
            faults.add(new Fault(name, date, problem, "dateOrder=dmy or dateOrder=mdy"));
        }
    }

    private void checkNumbers(Column column, ColumnEvidence evidence) {
        String name = column.name();
        if (evidence.dates > 0 && evidence.firstNumber != null) {
            faults.add(
                    new Fault(name, evidence.firstNumber, "is a number, but column '" + name + "' holds dates.", ""));
        }
        // Only training squares the numbers, so a model's rows may be as large as they like.
        if (evidence.firstHuge != null && !column.leftOut() && options.used().contains("*")) {
            String problem = "in column '" + name + "' is too large to train on: the limit is 1e100.";
            faults.add(new Fault(name, evidence.firstHuge, problem, ""));
        }
        if (evidence.shortYears) {
            notes.warn("Column '" + name + "' has two-digit years, which were read as 1969 to 2068.");
        }
        if (!evidence.unit.isEmpty() && !options.units().contains(evidence.unit)) {
            String how = evidence.unit.equals("%") ? "with 50% as 0.5." : "without its " + evidence.unit + ".";
            notes.guess("text", "", "Column '" + name + "' is read as numbers, " + how);
        }
    }

    private void checkText(Column column, ColumnReader reader, CellPosition text) {
        ColumnEvidence evidence = reader.evidence;
        Tally tally = evidence.tally;
        String name = column.name();
        int numbers = tally.numbers();
        boolean varied = tally.variety() > MOST_CODES;
        boolean strays = numbers >= (long) NUMBERS_TO_A_STRAY * tally.texts()
                && varied
                && !reader.hints.identifier()
                && !Tally.isIdentifierName(name);
        if (strays || (INFINITE.matcher(evidence.firstTextSpelling).matches() && numbers >= tally.texts())) {
            String problem = "is not a " + (evidence.dates > 0 ? "date" : "finite number") + " like the " + numbers
                    + " others in column '" + name + "'.";
            faults.add(new Fault(name, text, problem, ""));
            return;
        }
        // A few cells such as "<30" or "Oct-19" among words are levels like the rest.
        boolean mixed = numbers > evidence.limits() + evidence.speltDates || (varied && numbers > tally.texts());
        if (mixed && !column.leftOut() && column.content() != Content.BOOLEANS) {
            notes.warn("Column '" + name + "' is read as text, since " + tally.texts()
                    + " of its cells are not numbers, the first in line " + text.line()
                    + ". If they stand for missing values, name them with the option missing.");
        } else if (evidence.unclearDatesAsText) {
            notes.warn(
                    "Column '" + name
                            + "' is read as text, since its dates may start with the day or with the month. To read them as dates, give dateOrder=dmy or dateOrder=mdy.");
        } else if (varied
                && !ReadOptions.names(options.text(), name)
                && WITH_UNIT.matcher(evidence.firstTextSpelling).matches()) {
            notes.warn("Column '" + name + "' is read as text, but seems to hold numbers with a unit."
                    + " To read them as numbers, name the unit, as in units=kg.");
        }
    }

    /** Throws {@link UnreadableFile} if any column needs an option or a correction. */
    void finish() {
        if (!faults.isEmpty()) {
            throw refusal();
        }
        if (options.decimal() == null) {
            guess("decimal", "point", "Used in %s.", evidence -> evidence.decimal.way() == NotationChoice.Way.FIRST);
            guess("decimal", "comma", "Used in %s.", evidence -> evidence.decimal.way() == NotationChoice.Way.SECOND);
        }
        if (options.dayFirst() == null) {
            guess("dateOrder", "dmy", "Used in %s.", evidence -> evidence.dateOrder.way() == NotationChoice.Way.FIRST);
            guess("dateOrder", "mdy", "Used in %s.", evidence -> evidence.dateOrder.way() == NotationChoice.Way.SECOND);
        }
        guess(
                "text",
                "",
                "In %s, a limit such as <0.5 or >90 is read as its number.",
                evidence -> evidence.limits() > 0);
        guess(
                "text",
                "",
                "In %s, numbers with leading zeros are read as amounts.",
                evidence -> evidence.leadingZeros > 0);
        guess("numbers", "", "In %s, a number such as 20200131 is read as a date.", evidence -> evidence.compactDates);
        if (!coded.isEmpty()) {
            notes.guess("numbers", "", "In " + names(coded) + ", numbers are read as codes, and not as amounts.");
        }
        if (!conventions.missingSeen.isEmpty()) {
            notes.guess(
                    "missing", String.join(",", conventions.missingSeen), "Read as missing; notMissing undoes that.");
        }
    }

    private void guess(String option, String value, String reason, Predicate<ColumnEvidence> applies) {
        List<ColumnReader> users =
                numeric.stream().filter(reader -> applies.test(reader.evidence)).toList();
        if (!users.isEmpty()) {
            notes.guess(option, value, reason.replace("%s", names(users)));
        }
    }

    /** The first faults are quoted with their places, and the remedies name the columns of all. */
    private UnreadableFile refusal() {
        StringBuilder message = new StringBuilder(faults.get(0).problem());
        for (Fault fault : faults.subList(1, Math.min(faults.size(), FAULTS_QUOTED))) {
            message.append(
                    " At line " + fault.cell().line() + ", " + fault.cell().quoted() + " " + fault.problem());
        }
        for (String option : faults.stream().map(Fault::option).distinct().toList()) {
            List<String> columns = faults.stream()
                    .filter(fault -> fault.option().equals(option))
                    .map(Fault::column)
                    .distinct()
                    .toList();
            String shown = String.join(",", columns.subList(0, Math.min(columns.size(), COLUMNS_NAMED)))
                    + (columns.size() > COLUMNS_NAMED ? " and " + (columns.size() - COLUMNS_NAMED) + " more" : "");
            if (option.isEmpty()) {
                message.append(" Correct such cells, name them with the option missing, or read them as text with text="
                        + shown + ".");
            } else {
                message.append(" Give " + option + (columns.size() > 1 ? ", for " + shown : "") + ".");
            }
        }
        return faults.get(0).cell().refusal(message.toString());
    }

    static String names(List<ColumnReader> readers) {
        return ReadingNotes.some(readers.stream().map(reader -> reader.name).toList());
    }
}
