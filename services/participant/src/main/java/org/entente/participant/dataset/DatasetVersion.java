package org.entente.participant.dataset;

import java.util.List;
import java.util.stream.Stream;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's rows at one moment. They never change.
 *
 * @param version rises with every upload and batch
 * @param autoApprove the peers whose sessions need no approval
 * @param keep the upload's option {@code keep} as it was given, or empty
 * @param lake null unless the rows lie in a lake. The table then has their columns, and no row
 */
public record DatasetVersion(
        String name,
        long version,
        Table table,
        List<String> autoApprove,
        String keep,
        @Nullable LakeSnapshot lake) {

    /** The rows themselves. It ends the request if they lie in a lake, where {@code purpose} cannot be served. */
    Table storedRows(String purpose) {
        if (lake != null) {
            throw new ApiException(
                    ProblemType.CONFLICT,
                    "The dataset " + name + " lies in a lake, and " + purpose + " needs an uploaded one.");
        }
        return table;
    }

    /** Whether the upload released the column, named as the dataset spells it, although it looks like an identifier. */
    public boolean keeps(String column) {
        return Stream.of(keep.split(","))
                .map(String::strip)
                .anyMatch(kept -> kept.equals("*") || Names.key(kept).equals(Names.key(column)));
    }
}
