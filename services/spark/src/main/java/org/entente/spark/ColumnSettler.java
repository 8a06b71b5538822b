package org.entente.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.entente.participant.dataset.lake.LakePart;
import org.entente.svm.table.Column;
import org.entente.svm.table.Column.Content;
import org.entente.svm.table.Names;

/** Decides what each column holds, from what each part showed. Parts that contradict each other are refused. */
final class ColumnSettler {

    /** The reader tells identifiers by a column's first cells, and looks at this many. */
    private static final int CELLS_JUDGED = 256;

    /** One column in one part. */
    private record Piece(String file, Column column, int present) {}

    private ColumnSettler() {}

    /** @throws LakeFault that names the file and the column */
    static List<Column> settle(List<LakePart> parts, List<PartCells.Findings> findings) {
        Map<String, List<Piece>> pieces = new LinkedHashMap<>();
        long rows = 0;
        for (int p = 0; p < parts.size(); p++) {
            PartCells.Findings found = findings.get(p);
            String file = parts.get(p).file().name();
            for (Column column : found.columns()) {
                pieces.computeIfAbsent(Names.key(column.name()), key -> new ArrayList<>())
                        .add(new Piece(file, column, found.rows() - column.missing()));
            }
            for (List<Piece> same : pieces.values()) {
                if (same.size() != p + 1) {
                    String name = same.get(0).column().name();
                    throw new LakeFault(
                            file,
                            "has other columns than " + parts.get(0).file().name(),
                            "Only one of them has '" + name + "'. All files need the same columns, in any order.");
                }
            }
            rows += found.rows();
        }
        long allRows = rows;
        return pieces.values().stream().map(same -> settle(same, allRows)).toList();
    }

    private static Column settle(List<Piece> pieces, long rows) {
        String name = pieces.get(0).column().name();
        int missing = (int) Math.min(
                Integer.MAX_VALUE,
                rows - pieces.stream().mapToLong(Piece::present).sum());
        List<Piece> typed = pieces.stream()
                .filter(piece -> piece.column().type() != Column.Type.EMPTY)
                .toList();
        if (typed.isEmpty()) {
            return new Column(name, Column.Type.EMPTY, missing, Content.VALUES);
        }
        Column judge = Collections.max(typed, Comparator.comparingInt(piece -> Math.min(CELLS_JUDGED, piece.present())))
                .column();
        Optional<Piece> numbers = first(typed, column -> column.type() == Column.Type.NUMBER);
        Optional<Piece> words = first(typed, column -> !column.fitsNumber());
        if (judge.leftOut()) {
            return new Column(name, words.isPresent() ? Column.Type.TEXT : judge.type(), missing, judge.content());
        }
        // Codes such as 02139 show in some parts only, and the others keep their digits all the same.
        if (first(typed, column -> column.content() == Content.CODES).isPresent()) {
            return new Column(name, Column.Type.TEXT, missing, Content.CODES);
        }
        if (numbers.isEmpty()) {
            return new Column(name, Column.Type.TEXT, missing, words.isPresent() ? Content.VALUES : Content.BOOLEANS);
        }
        if (words.isPresent()) {
            throw contradiction(
                    words.get(),
                    "text",
                    numbers.get(),
                    "Correct the cells, name them with the option missing, or give text=" + name + ".");
        }
        Optional<Piece> dates = first(typed, column -> column.content() == Content.DATES);
        Optional<Piece> amounts = first(typed, column -> column.content() != Content.DATES);
        if (dates.isPresent() && amounts.isPresent()) {
            throw contradiction(
                    dates.get(), "dates", amounts.get(), "Correct the cells, or give numbers=" + name + ".");
        }
        return new Column(name, Column.Type.NUMBER, missing, dates.isPresent() ? Content.DATES : Content.VALUES);
    }

    private static Optional<Piece> first(List<Piece> pieces, Predicate<Column> wanted) {
        return pieces.stream().filter(piece -> wanted.test(piece.column())).findFirst();
    }

    private static LakeFault contradiction(Piece odd, String holds, Piece numbers, String remedy) {
        String where = odd.file().equals(numbers.file()) ? "elsewhere in it" : "in " + numbers.file();
        return new LakeFault(
                odd.file(),
                "does not fit the rest",
                "Column '" + odd.column().name() + "' holds " + holds + " there, and numbers " + where + ". " + remedy);
    }
}
