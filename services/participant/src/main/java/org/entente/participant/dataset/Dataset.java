package org.entente.participant.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.entente.participant.dataset.lake.LakeFile;
import org.entente.participant.dataset.lake.LakeFolder;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.svm.read.Reading;
import org.entente.svm.table.Column;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

@Schema(description = "A dataset, and how its file was read. It shows no row.")
record Dataset(
        @Schema(description = "This site's name for it.", example = "heart")
        String name,

        @Schema(description = "Rises with every upload and batch.", example = "1")
        long version,

        @Schema(description = "When its rows last changed.", example = "2030-01-01T00:00:00Z")
        Instant updatedAt,

        @Schema(description = "The rows of all its batches.", example = "303")
        int rows,

        @Schema(description = "Its columns. Those of a LIBSVM file are its label alone.")
        List<DatasetColumn> columns,

        @Schema(description = "The peers whose sessions need no approval.", example = "[\"zurich\"]")
        List<String> autoApprove,

        @Schema(description = "The read options that the upload gave.", example = "{\"missing\": \"-999\"}")
        Map<String, String> options,

        @Schema(description = "What the reader decided by itself.")
        List<ReadGuess> guesses,

        @Schema(
                description = "What deserves a look before training.",
                example =
                        "[\"Column 'id' looks like an identifier and is left out of training. To use it, give keep=id.\"]")
        List<String> warnings,

        @Nullable LakeOrigin lake) {

    @Schema(description = "Where a dataset's rows lie, if they were not uploaded.")
    record LakeOrigin(
            LakeFolder folder,

            @Schema(description = "The files that were listed.", example = "400")
            int files,

            @Schema(description = "Their size.", example = "52000000000")
            long bytes,

            @Schema(description = "Their rows. The dataset's other counts stop at 2147483647.", example = "1000000000")
            long rows) {

        static LakeOrigin of(LakeSnapshot snapshot) {
            List<LakeFile> files = snapshot.files();
            return new LakeOrigin(
                    snapshot.folder(),
                    files.size(),
                    files.stream().mapToLong(LakeFile::bytes).sum(),
                    snapshot.rows());
        }
    }

    @Schema(description = "A column of a dataset.")
    record DatasetColumn(
            @Schema(description = "As the file spells it.", example = "chol")
            String name,

            @Schema(
                    description = "A column is empty if no cell tells its type.",
                    allowableValues = {"number", "text", "empty"},
                    example = "number")
            String type,

            @Schema(description = "The rows without a value.", example = "4")
            int missing,

            @Schema(
                    description = "What the cells look like. Identifiers and free text are left out of training.",
                    allowableValues = {"values", "dates", "booleans", "identifier", "free-text"},
                    example = "values")
            String content) {

        static List<DatasetColumn> of(Table table) {
            return table.columns().stream().map(DatasetColumn::of).toList();
        }

        static DatasetColumn of(Column column) {
            // Clients know a fixed list of contents, so codes are shown as the text values that they are.
            Column.Content shown = column.content() == Column.Content.CODES ? Column.Content.VALUES : column.content();
            return new DatasetColumn(column.name(), word(column.type()), column.missing(), word(shown));
        }

        private static String word(Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Schema(description = "Something that the reader decided by itself.")
    record ReadGuess(
            @Schema(description = "The query option that overrides it.", example = "separator")
            String option,

            @Schema(description = "What was chosen.", example = "semicolon")
            String value,

            @Schema(description = "Why, or where.", example = "It splits the first lines most evenly.")
            String reason) {

        static List<ReadGuess> of(Reading reading) {
            return reading.guesses().stream()
                    .map(guess -> new ReadGuess(guess.option(), guess.value(), guess.reason()))
                    .toList();
        }
    }
}
