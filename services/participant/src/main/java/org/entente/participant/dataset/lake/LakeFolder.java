package org.entente.participant.dataset.lake;

import io.swagger.v3.oas.annotations.media.Schema;
import java.io.Serializable;
import java.util.List;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;

@Schema(description = "A folder of files in a lake.")
public record LakeFolder(
        @Schema(description = "A name under entente.datasets.lakes.", example = "warehouse")
        String lake,

        @Schema(description = "The folder, from the lake's root. Its subfolders are read too.", example = "loans/2029")
        String path,

        @Schema(
                description = "The files' format.",
                allowableValues = {"parquet", "csv"},
                example = "parquet")
        String format)
        implements Serializable {

    private static final int LONGEST_PATH = 1000;

    /** Ends the request unless the format is known and the path leads downwards. */
    public void check() {
        if (!format.equals("parquet") && !format.equals("csv")) {
            throw new ApiException(ProblemType.INVALID_REQUEST, "format must be parquet or csv.");
        }
        boolean leaves = path.startsWith("/")
                || path.matches("(?s)[^/]*:/.*|.*[\\\\\\p{Cntrl}].*")
                || List.of(path.split("/", -1)).contains("..");
        if (leaves || path.length() > LONGEST_PATH) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "path must name a folder under the lake's root, such as loans/2029: with no scheme, leading slash,"
                            + " backslash or '..', and in " + LONGEST_PATH + " characters at most.");
        }
    }
}
