package org.entente.participant.dataset.lake;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.entente.svm.table.Column;

/**
 * A lake dataset at one moment: which files it has, and what was found in them. It holds no row.
 *
 * @param id differs for each reading of a folder
 * @param options the read options that the request gave
 * @param partRows the rows of each of the parts
 * @param columns settled over all parts. A count of missing values stops at the largest int
 */
public record LakeSnapshot(
        String id,
        String dataset,
        LakeFolder folder,
        Map<String, String> options,
        List<LakePart> parts,
        int[] partRows,
        List<Column> columns) {

    public long rows() {
        return Arrays.stream(partRows).asLongStream().sum();
    }

    public List<LakeFile> files() {
        return parts.stream().map(LakePart::file).distinct().toList();
    }
}
