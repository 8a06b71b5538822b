package org.entente.svm.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.svm.table.Names;

/**
 * The top of a grid of cells.
 *
 * @param names one for each cell of a row; empty where the cell is a margin, which is not read
 * @param firstData the position in the sample of the first row of data
 * @param rowNames whether the first column has values but no name
 */
record GridHeader(List<String> names, long line, int firstData, boolean rowNames) {
    private static final int MOST_DESCRIBING_ROWS = 3;

    static GridHeader find(
            List<RawRow> sample, TableLocator layout, boolean ragged, FileConventions conventions, ReadingNotes notes) {
        ReadOptions options = conventions.options;

        int start = options.skip() == null ? layout.start() : 0;
        RawRow top = sample.get(start);
        if (start > 0) {
            notes.guess("skip", top.line - 1, "What stands above line " + top.line + " is not part of the table.");
        }
        boolean named =
                options.header() == null ? namesAllInputs(top, options) || layout.isHeader(start) : options.header();
        if (options.header() == null) {
            notes.guess("header", named, "Line " + top.line + " looks like " + (named ? "names." : "data."));
        }
        int firstData = named ? belowDescriptions(sample, start + 1, layout, options, notes) : start;
        if (!options.columns().isEmpty()) {
            return new GridHeader(options.columns(), top.line, firstData, false);
        }
        if (!named) {
            if (options.header() == null) {
                warnOfNoHeader(sample.size(), notes);
            }
            return new GridHeader(numbered(ragged ? layout.width() : top.count(), layout), top.line, firstData, false);
        }
        boolean shifted = layout.lacksRowNames(start);
        if (shifted) {
            notes.warn(
                    "The header is one name short, so the first column is taken for the rows' names, as R writes them. If another name is missing, give them all with the option columns.");
        }
        List<String> names = written(top, shifted, ragged ? layout.width() : top.count());
        List<RawRow> data = sample.subList(firstData, sample.size());
        boolean rowNames = names.get(0).isEmpty() && isInUse(data, 0);
        for (int c = 0; c < names.size(); c++) {
            if (names.get(c).isEmpty() && isInUse(data, c)) {
                names.set(c, "column" + (c + 1));
            }
        }
        return new GridHeader(names, top.line, firstData, rowNames);
    }

    /** Passes over the rows of dashes, units and labels that may stand between the names and the data. */
    private static int belowDescriptions(
            List<RawRow> sample, int belowNames, TableLocator layout, ReadOptions options, ReadingNotes notes) {
        int position = belowNames;
        for (; position < Math.min(sample.size(), belowNames + MOST_DESCRIBING_ROWS); position++) {
            RawRow row = sample.get(position);
            if (TableLocator.isRule(row)) {
                continue;
            }
            boolean units = layout.isUnits(row);
            if (options.header() != null || !(units || layout.isLabels(row))) {
                break;
            }
            notes.warn("Line " + row.line + " looks like " + (units ? "units" : "labels for the columns")
                    + " and is left out. If it is data, give header=true.");
        }
        return position;
    }

    /** A model's few rows tell little, but the names of all its columns are surely a header. */
    private static boolean namesAllInputs(RawRow row, ReadOptions options) {
        return !options.used().contains("*")
                && options.used().stream().anyMatch(key -> Double.isNaN(Names.number(key)))
                && IntStream.range(0, row.count())
                        .mapToObj(c -> Names.key(row.text(c)))
                        .collect(Collectors.toSet())
                        .containsAll(options.used());
    }

    private static void warnOfNoHeader(int rows, ReadingNotes notes) {
        notes.warn("The file seems to have no header, so its columns are named column1, column2 and so on."
                + " Name them with the option columns, or give header=true.");
        if (rows == 1) {
            notes.warn("The file is a single line. If curl sent it with -d, which strips line ends, use -T.");
        }
    }

    private static List<String> written(RawRow top, boolean shifted, int width) {
        List<String> names = new ArrayList<>(shifted ? List.of("") : List.of());
        for (int c = 0; c < width; c++) {
            // NumPy writes its header as a comment.
            names.add(
                    c == 0 && top.text(0).startsWith("# ") && !top.text(0).startsWith("# of")
                            ? top.text(0).substring(2).strip()
                            : top.text(c));
        }
        return names;
    }

    private static List<String> numbered(int width, TableLocator layout) {
        List<String> names = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            names.add(c == width - 1 && !layout.isLive(c) ? "" : "column" + (c + 1));
        }
        return names;
    }

    private static boolean isInUse(List<RawRow> rows, int cell) {
        return TableLocator.NEARLY_EMPTY
                        * rows.stream().filter(row -> !row.isBlank(cell)).count()
                > rows.size();
    }
}
