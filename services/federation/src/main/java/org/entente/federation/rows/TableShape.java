package org.entente.federation.rows;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/** What is known of a site's rows without reading one. The parts mean what they mean in a {@link Table}. */
public record TableShape(boolean indexed, long rows, List<Column> columns, int lowestIndex, int highestIndex) {

    public static TableShape of(Table table) {
        return new TableShape(
                table.indexed(), table.rows(), table.columns(), table.lowestIndex(), table.highestIndex());
    }

    /** The position of the column of that name, however it is spelt, or −1. */
    public int find(String name) {
        String key = Names.key(name);
        return IntStream.range(0, columns.size())
                .filter(at -> Names.key(columns.get(at).name()).equals(key))
                .findFirst()
                .orElse(-1);
    }

    /** Where those columns stand. All of them must be there. */
    public int[] positions(List<String> names) {
        Map<String, Integer> byKey = new HashMap<>();
        for (int at = 0; at < columns.size(); at++) {
            byKey.putIfAbsent(Names.key(columns.get(at).name()), at);
        }
        return names.stream()
                .mapToInt(name -> requireNonNull(byKey.get(Names.key(name))))
                .toArray();
    }
}
