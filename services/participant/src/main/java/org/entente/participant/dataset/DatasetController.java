package org.entente.participant.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.entente.participant.dataset.DatasetEditor.Inflow;
import org.entente.participant.dataset.lake.LakeFolder;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.Page;
import org.entente.participant.web.Paging;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/datasets")
@Tag(name = "Datasets", description = "This site's rows. They go in, and no route gives them out.")
class DatasetController {

    @Schema(description = "A query whose result becomes the dataset.")
    record SqlQuery(
            @Schema(description = "A name under entente.datasets.connections.", example = "warehouse")
            String connection,

            @Schema(description = "One SELECT. It runs read-only.", example = "SELECT age, chol, disease FROM patients")
            String sql) {}

    @Schema(description = "Whose sessions on a dataset need no approval.")
    record AutoApproval(
            @Schema(description = "The peers' names. Empty for none.", example = "[\"zurich\"]")
            List<String> peers) {}

    @Retention(RetentionPolicy.RUNTIME)
    @Parameter(description = "The dataset's name at this site.", example = "heart")
    @interface DatasetName {}

    @Retention(RetentionPolicy.RUNTIME)
    @Parameter(
            description = "Peers whose sessions need no approval. Each upload sets them anew.",
            example = "zurich,budapest")
    @interface AutoApprove {}

    private static final Pattern NAME_FORM = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,99}");
    private static final int MAX_PEERS = 1000;

    private final DatasetCatalog catalog;
    private final DatasetEditor editor;
    private final Intake intake;
    private final DatabaseQueries queries;
    private final Lakes lakes;

    DatasetController(
            DatasetCatalog catalog, DatasetEditor editor, Intake intake, DatabaseQueries queries, Lakes lakes) {
        this.catalog = catalog;
        this.editor = editor;
        this.intake = intake;
        this.queries = queries;
        this.lakes = lakes;
    }

    @PutMapping("/{name}")
    @FileBody
    @Operation(
            summary = "Upload a dataset",
            description =
                    "Stores the file under this name, in place of any rows that were there. A session that is"
                            + " running keeps the rows it started with, unless it is online. A file that is refused changes nothing.")
    Dataset putDataset(
            @DatasetName @PathVariable String name,
            @AutoApprove @RequestParam(required = false) @Nullable String autoApprove,
            ReadQuery options,
            HttpServletRequest request) {
        Map<String, String> given = options.given();
        var inflow = new Inflow("a file", draft -> intake.read(request, given, draft));
        return editor.replace(checked(name), peers(autoApprove), given, inflow);
    }

    @PutMapping("/{name}/query")
    @Operation(
            summary = "Fill a dataset from a database",
            description = "Runs the query once and stores its result as an upload would be. Of the read options,"
                    + " only decimal, dateOrder, missing, notMissing, units, text, numbers and keep apply.")
    Dataset putDatasetFromQuery(
            @DatasetName @PathVariable String name,
            @AutoApprove @RequestParam(required = false) @Nullable String autoApprove,
            ReadQuery options,
            @RequestBody SqlQuery query) {
        Map<String, String> given = options.given();
        var inflow = new Inflow(
                "a query on " + query.connection(),
                draft -> intake.admit(() -> queries.run(query.connection(), query.sql(), given, draft)));
        return editor.replace(checked(name), peers(autoApprove), given, inflow);
    }

    @PutMapping("/{name}/lake")
    @Operation(
            summary = "Make a dataset of a folder in a lake",
            description = "Spark reads every file once, as an upload would be read, and this site stores the list of"
                    + " files and no row. Put it again when the files change. Erasing it never deletes them.")
    Dataset putDatasetFromLake(
            @DatasetName @PathVariable String name,
            @AutoApprove @RequestParam(required = false) @Nullable String autoApprove,
            ReadQuery options,
            @RequestBody LakeFolder folder) {
        List<String> peers = peers(autoApprove);
        folder.check();
        return editor.replaceByLake(peers, lakes.engine().survey(checked(name), folder, options.given()));
    }

    @PutMapping("/{name}/auto-approve")
    @Operation(
            summary = "Change who needs no approval",
            description = "Replaces the list, and leaves the rows as they are.")
    Dataset putAutoApproval(@DatasetName @PathVariable String name, @RequestBody AutoApproval approval) {
        return editor.approve(name, peers(String.join(",", approval.peers())));
    }

    @GetMapping
    @Operation(summary = "List the datasets", description = "By name.")
    Page<Dataset> listDatasets(Paging paging) {
        return paging.page(catalog.list(paging.after(), paging.limit()), Dataset::name);
    }

    @GetMapping("/{name}")
    @Operation(summary = "Describe a dataset", description = "Its columns, and each guess made in reading it.")
    Dataset getDataset(@DatasetName @PathVariable String name) {
        return catalog.get(name);
    }

    @DeleteMapping("/{name}")
    @Operation(
            summary = "Erase a dataset",
            description =
                    "Removes its rows, the older versions that sessions hold, their checkpoints, and any model that"
                            + " holds rows. Sessions that still use it fail.")
    Erasure deleteDataset(@DatasetName @PathVariable String name) {
        return editor.erase(name);
    }

    private static String checked(String name) {
        if (!NAME_FORM.matcher(name).matches()) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    "A dataset's name must be 1 to 100 letters, digits or . _ -, and begin with a letter or digit.");
        }
        return name;
    }

    private static List<String> peers(@Nullable String names) {
        List<String> peers = Pattern.compile(",")
                .splitAsStream(names == null ? "" : names)
                .map(String::strip)
                .filter(peer -> !peer.isEmpty())
                .distinct()
                .toList();
        if (peers.size() > MAX_PEERS) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST, "autoApprove may name " + MAX_PEERS + " peers at most.");
        }
        return peers;
    }
}
