package org.entente.participant.dataset;

import java.util.List;
import java.util.stream.Stream;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/**
 * A dataset's rows at one moment. They never change.
 *
 * @param version rises with every upload and batch
 * @param autoApprove the peers whose sessions need no approval
 * @param keep the upload's option {@code keep} as it was given, or empty
 */
public record DatasetVersion(String name, long version, Table table, List<String> autoApprove, String keep) {

    /** Whether the upload released the column, named as the dataset spells it, although it looks like an identifier. */
    public boolean keeps(String column) {
        return Stream.of(keep.split(","))
                .map(String::strip)
                .anyMatch(kept -> kept.equals("*") || Names.key(kept).equals(Names.key(column)));
    }
}
