package org.entente.svm.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.entente.svm.table.Column.Content;
import org.jspecify.annotations.Nullable;

/** Several tables, one below the other. */
final class JoinedTable implements Table {
    private final List<Table> parts;
    private final int rows;
    private final List<Column> columns;
    /** For each part, where it keeps each column; -1 where it has none. */
    private final List<int[]> positions = new ArrayList<>();

    private record Piece(Column column, int present) {}

    JoinedTable(List<Table> tables) {
        parts = List.copyOf(tables);
        rows = parts.stream().mapToInt(Table::rows).reduce(0, Math::addExact);
        Map<String, List<Piece>> pieces = new LinkedHashMap<>();
        List<Map<String, Integer>> places = new ArrayList<>();
        for (Table part : parts) {
            Map<String, Integer> place = new HashMap<>();
            for (Column column : part.columns()) {
                String key = Names.key(column.name());
                place.put(key, place.size());
                pieces.computeIfAbsent(key, k -> new ArrayList<>())
                        .add(new Piece(column, part.rows() - column.missing()));
            }
            places.add(place);
        }
        columns = pieces.values().stream().map(same -> merge(same, rows)).toList();
        for (Map<String, Integer> place : places) {
            positions.add(pieces.keySet().stream()
                    .mapToInt(key -> place.getOrDefault(key, -1))
                    .toArray());
        }
    }

    /** The piece with the most cells is the best judge of what they hold. */
    private static Column merge(List<Piece> pieces, int rows) {
        boolean numbers = pieces.stream().anyMatch(piece -> piece.column().type() == Column.Type.NUMBER);
        boolean fitNumber = pieces.stream().allMatch(piece -> piece.column().fitsNumber());
        Column fullest = pieces.stream()
                .max(Comparator.comparingInt(Piece::present))
                .orElseThrow()
                .column();
        Column.Type type = !fitNumber ? Column.Type.TEXT : numbers ? Column.Type.NUMBER : fullest.type();
        boolean contentHolds =
                fullest.leftOut() || fullest.content() == Content.CODES || (fitNumber && type == fullest.type());
        int missing = rows - pieces.stream().mapToInt(Piece::present).sum();
        return new Column(
                pieces.get(0).column().name(), type, missing, contentHolds ? fullest.content() : Content.VALUES);
    }

    @Override
    public boolean indexed() {
        return parts.get(0).indexed();
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public int lowestIndex() {
        return parts.stream()
                .filter(part -> part.highestIndex() >= 0)
                .mapToInt(Table::lowestIndex)
                .min()
                .orElse(0);
    }

    @Override
    public int highestIndex() {
        return parts.stream().mapToInt(Table::highestIndex).max().orElse(-1);
    }

    @Override
    public Cursor cursor(int firstRow) {
        int part = 0;
        int row = firstRow;
        while (part + 1 < parts.size() && row >= parts.get(part).rows()) {
            row -= parts.get(part++).rows();
        }
        return new JoinedCursor(part, row);
    }

    private final class JoinedCursor extends CursorView {
        private int part;
        private int[] position;

        JoinedCursor(int part, int firstRow) {
            super(parts.get(part).cursor(firstRow));
            this.part = part;
            this.position = positions.get(part);
        }

        @Override
        public boolean next() {
            while (!source.next()) {
                if (part + 1 == parts.size()) {
                    return false;
                }
                source = parts.get(++part).cursor();
                position = positions.get(part);
            }
            return true;
        }

        @Override
        public double number(int column) {
            return position[column] < 0 ? Double.NaN : source.number(position[column]);
        }

        @Override
        public @Nullable String text(int column) {
            if (position[column] < 0
                    || (columns.get(column).type() == Column.Type.NUMBER && Double.isNaN(number(column)))) {
                return null;
            }
            return source.text(position[column]);
        }

        @Override
        public @Nullable String written(int column) {
            return position[column] < 0 ? null : source.written(position[column]);
        }
    }
}
