package org.entente.participant.dataset;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/** Refuses a batch that would change what a dataset's columns are. */
final class BatchColumnCheck {

    private static final int NAMES_SHOWN = 10;

    private BatchColumnCheck() {}

    static void check(Table dataset, Table batch) {
        if (batch.rows() == 0) {
            throw new ApiException(ProblemType.INVALID_REQUEST, "The batch has no rows. Send at least one.");
        }
        if (dataset.indexed() != batch.indexed()) {
            throw mismatch("The dataset is " + kind(dataset) + ", but the batch is " + kind(batch)
                    + ". Send the batch in the dataset's format.");
        }
        Map<String, Column> stored = byKey(dataset);
        Map<String, Column> sent = byKey(batch);
        if (!stored.keySet().equals(sent.keySet())) {
            throw mismatch("The batch must have the dataset's columns. It lacks " + without(dataset, sent)
                    + " and adds " + without(batch, stored) + ". If it has no header, give the option columns.");
        }
        for (Column column : dataset.columns()) {
            Column other = sent.getOrDefault(Names.key(column.name()), column);
            if (column.type() == Column.Type.NUMBER && !other.fitsNumber()) {
                throw mismatch("Column '" + column.name() + "' holds numbers in the dataset, but text in the batch."
                        + " Correct the cells, or name them with the option missing.");
            }
        }
    }

    private static Map<String, Column> byKey(Table table) {
        return table.columns().stream().collect(Collectors.toMap(column -> Names.key(column.name()), column -> column));
    }

    private static List<String> without(Table table, Map<String, Column> others) {
        return table.columns().stream()
                .map(Column::name)
                .filter(name -> !others.containsKey(Names.key(name)))
                .limit(NAMES_SHOWN)
                .toList();
    }

    private static String kind(Table table) {
        return table.indexed() ? "in the LIBSVM format" : "a table with named columns";
    }

    private static ApiException mismatch(String detail) {
        return new ApiException(ProblemType.SCHEMA_MISMATCH, detail);
    }
}
