package org.entente.participant.dataset.lake;

import java.io.Serializable;
import java.util.Map;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/** A site's names of columns and labels, each with the federation's. */
public record FederationNames(Map<String, String> columns, String label, Map<String, String> labels)
        implements Serializable {

    /** The table under those names. One that does not fit is an IllegalArgumentException with words for the user. */
    public Table apply(Table table) {
        return Tables.renamed(table, columns, label, labels);
    }
}
