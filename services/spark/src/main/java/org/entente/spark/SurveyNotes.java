package org.entente.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.entente.participant.dataset.lake.LakeFile;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.svm.read.Guess;
import org.entente.svm.table.Column;

/** The guesses and warnings of all parts, each told once. */
final class SurveyNotes {

    private static final int MOST_NOTES = 50;

    /** A part's own word on identifiers gives way to the one that was settled over all parts. */
    private static final String LEFT_OUT = " and is left out of training.";

    private SurveyNotes() {}

    static List<Guess> guesses(List<PartCells.Findings> findings) {
        return findings.stream()
                .flatMap(found -> found.guesses().stream())
                .distinct()
                .limit(MOST_NOTES)
                .toList();
    }

    /** @param listed every file in the folder, of any format */
    static List<String> warnings(LakeSnapshot snapshot, List<PartCells.Findings> findings, List<LakeFile> listed) {
        List<String> warnings = new ArrayList<>();
        Set<LakeFile> read = Set.copyOf(snapshot.files());
        listed.stream()
                .filter(file -> !read.contains(file))
                .findFirst()
                .ifPresent(file -> warnings.add(
                        "Files that are not named like " + snapshot.folder().format() + " are left out: "
                                + (listed.size() - read.size()) + ", such as " + file.name() + "."));
        if (read.stream().anyMatch(file -> file.name().matches("(?s).*=.*/.*"))) {
            warnings.add("A folder's name such as year=2029 makes no column. To train on it, write it into the files.");
        }
        snapshot.columns().stream()
                .filter(Column::leftOut)
                .forEach(column -> warnings.add("Column '" + column.name() + "' looks like "
                        + (column.content() == Column.Content.IDENTIFIER ? "an identifier" : "free text") + LEFT_OUT
                        + " To use it, give keep=" + column.name() + "."));
        Set<String> told = new HashSet<>();
        for (int p = 0; p < findings.size(); p++) {
            for (String warning : findings.get(p).warnings()) {
                // The same warning comes with other counts and lines from each part.
                if (!warning.contains(LEFT_OUT) && told.add(warning.replaceAll(" \\d+", ""))) {
                    warnings.add("In " + snapshot.parts().get(p).file().name() + ": " + warning);
                }
            }
        }
        return warnings.stream().limit(MOST_NOTES).toList();
    }
}
