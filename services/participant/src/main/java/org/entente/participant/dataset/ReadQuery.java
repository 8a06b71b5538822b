package org.entente.participant.dataset;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.Parameter;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** The query options of every route that takes a file. What is left out is guessed. */
@ParameterObject
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ReadQuery(
        @Parameter(
                description = "The file's format: csv, libsvm, json, xlsx, xls, parquet, sas or spss.",
                example = "csv")
        @Nullable
        String format,

        @Parameter(description = "The text's encoding.", example = "windows-1250") @Nullable
        String encoding,

        @Parameter(description = "comma, semicolon, tab, pipe, space, or a punctuation mark.", example = "semicolon")
        @Nullable
        String separator,

        @Parameter(description = "What encloses a cell: double, single or none.", example = "double") @Nullable
        String quote,

        @Parameter(description = "The decimal mark: point or comma.", example = "comma") @Nullable
        String decimal,

        @Parameter(description = "How to read 01/02/2024: dmy or mdy.", example = "dmy") @Nullable
        String dateOrder,

        @Parameter(description = "Whether the first row names the columns: true or false.", example = "true") @Nullable
        String header,

        @Parameter(description = "The number of lines above the table.", example = "2") @Nullable
        String skip,

        @Parameter(description = "The number of rows to drop from the end, up to 10.", example = "1") @Nullable
        String footer,

        @Parameter(description = "The name of a workbook's sheet.", example = "Patients") @Nullable
        String sheet,

        @Parameter(description = "Names for all the columns, in place of the file's.", example = "age,sex,disease")
        @Nullable
        String columns,

        @Parameter(description = "More spellings of a missing value.", example = "-999,refused") @Nullable
        String missing,

        @Parameter(description = "Usual spellings of a missing value that are values here.", example = "NA") @Nullable
        String notMissing,

        @Parameter(description = "Units to drop from beside numbers.", example = "kg,mmHg") @Nullable
        String units,

        @Parameter(description = "Columns to read as text whatever they hold, or *.", example = "zip") @Nullable
        String text,

        @Parameter(
                description = "Columns to train on though they look like identifiers or free text, or *.",
                example = "ticket")
        @Nullable
        String keep,

        @Parameter(
                description = "Columns to read as amounts though they look like codes or dates, or *.",
                example = "ward_code")
        @Nullable
        String numbers) {

    /** The options that were given, by name. */
    Map<String, String> given() {
        return JsonMapper.shared().convertValue(this, new TypeReference<TreeMap<String, String>>() {});
    }
}
