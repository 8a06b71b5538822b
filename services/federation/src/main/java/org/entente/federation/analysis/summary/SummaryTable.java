package org.entente.federation.analysis.summary;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import org.entente.federation.flow.RecordInput;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** The figures of some rows: the federation's, or one site's own. */
@JsonClassDescription("The figures of each column, over all rows and for each class.")
public record SummaryTable(
        @JsonPropertyDescription("The rows that the table describes.") @Schema(example = "920")
        long rows,

        @JsonPropertyDescription("The figures over all classes.")
        List<ColumnSummary> columns,

        @JsonPropertyDescription("The same for each class. Empty without a label.")
        List<ClassSummary> classes) {
    /** Members compare the bytes, and the JDK's own spelling of a double differs between its versions. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    /** The rows that have one value of the label. */
    @JsonClassDescription("The figures of the rows that have one value of the label.")
    public record ClassSummary(
            @JsonPropertyDescription("The label's value.") @Schema(example = "yes")
            String label,

            @JsonPropertyDescription("The rows that have it.") @Schema(example = "509")
            long rows,

            @JsonPropertyDescription("A column is absent if too few rows of some class have a value in it.")
            List<ColumnSummary> columns) {}

    /** One column. A figure that is withheld, or does not suit the column's type, is null or empty. */
    @JsonClassDescription(
            "One column. A figure that is withheld, or does not suit the column's type, is null or empty.")
    public record ColumnSummary(
            @JsonPropertyDescription("The column's name.") @Schema(example = "age")
            String name,

            @JsonPropertyDescription("Whether it holds numbers, and not levels.")
            boolean numeric,

            @JsonPropertyDescription("The rows with a value. Null where missing is.") @Schema(example = "890") @Nullable
            Long present,

            @JsonPropertyDescription("The rows without one. Null if there are some, but too few to show.")
            @Schema(example = "30")
            @Nullable
            Long missing,

            @JsonPropertyDescription("The mean. Null if it would show an extreme value.")
            @Schema(example = "53.5")
            @Nullable
            Double mean,

            @JsonPropertyDescription("The standard deviation, with n − 1. Null where the mean is.")
            @Schema(example = "9.4")
            @Nullable
            Double deviation,

            @JsonPropertyDescription("By percent: 5, 25, 50, 75 and 95, where enough rows lie beyond.")
            Map<String, Double> percentiles,

            @JsonPropertyDescription("The bins that are not empty, in rising order.")
            List<HistogramBin> histogram,

            @JsonPropertyDescription("The rows at each level.")
            List<LevelCount> levels) {}

    /** The values from {@code from} up to, but not including, {@code to}. */
    @JsonClassDescription("One bin of a histogram. The outer bins are open, so that no minimum or maximum shows.")
    public record HistogramBin(
            @JsonPropertyDescription("Its least value. Null for the first bin.") @Schema(example = "50") @Nullable
            Double from,

            @JsonPropertyDescription("The value below which it ends. Null for the last bin.")
            @Schema(example = "55")
            @Nullable
            Double to,

            @JsonPropertyDescription("Its rows. A site counts a few stray ones in a bin nearby.")
            @Schema(example = "180")
            long count) {}

    /** The rows at one level, or at several that are too rare to be counted apart. */
    @JsonClassDescription("The rows at one level, or at several that are counted together.")
    public record LevelCount(
            @JsonPropertyDescription("The level. Null for the rest, which has every row that no other entry has.")
            @Schema(example = "female")
            @Nullable
            String level,

            @JsonPropertyDescription("Its rows.") @Schema(example = "194")
            long count,

            @JsonPropertyDescription("For the rest: the named levels that are in it.")
            List<String> pooled) {}

    public byte[] toBytes() {
        return JSON.writeValueAsBytes(this);
    }

    public static SummaryTable fromBytes(byte[] bytes) {
        return new RecordInput(bytes).json(SummaryTable.class);
    }
}
