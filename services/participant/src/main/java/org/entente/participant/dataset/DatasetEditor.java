package org.entente.participant.dataset;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.entente.participant.audit.Audit;
import org.entente.participant.dataset.Dataset.DatasetColumn;
import org.entente.participant.dataset.Dataset.ReadGuess;
import org.entente.participant.dataset.lake.LakeEngine;
import org.entente.participant.dataset.lake.LakeSnapshot;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.read.Reading;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableParts;
import org.entente.svm.table.Tables;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/** Every change to a dataset. Rows are read into a draft first, so a failure leaves what is stored as it was. */
@Component
final class DatasetEditor {

    /**
     * Where rows come from: a few words for the audit log, and how to write them to a table file.
     *
     * @param lake null unless the rows stay in a lake, and the table file gets only their columns
     */
    record Inflow(
            String origin,
            Function<Path, Reading> readInto,
            @Nullable LakeSnapshot lake) {

        Inflow(String origin, Function<Path, Reading> readInto) {
            this(origin, readInto, null);
        }

        long rows(Table table) {
            return lake == null ? table.rows() : lake.rows();
        }
    }

    private final Datasets datasets;
    private final DatasetCatalog catalog;
    private final BatchFiles files;
    private final DatasetUse use;
    private final DataDir data;
    private final Audit audit;
    private final ApplicationEventPublisher events;
    private final int maxBatches;

    DatasetEditor(
            Datasets datasets,
            DatasetCatalog catalog,
            BatchFiles files,
            DatasetUse use,
            DataDir data,
            Audit audit,
            ApplicationEventPublisher events,
            DatasetProperties properties) {
        this.datasets = datasets;
        this.catalog = catalog;
        this.files = files;
        this.use = use;
        this.data = data;
        this.audit = audit;
        this.events = events;
        this.maxBatches = properties.maxBatches();
    }

    Dataset replace(String name, List<String> autoApprove, Map<String, String> options, Inflow inflow) {
        return receive(name, inflow, (batch, table) -> {
            LakeSnapshot lake = inflow.lake();
            long version = catalog.find(name).map(Dataset::version).orElse(0L) + 1;
            var dataset = new Dataset(
                    name,
                    version,
                    batch.createdAt(),
                    batch.rows(),
                    lake == null
                            ? DatasetColumn.of(table)
                            : lake.columns().stream().map(DatasetColumn::of).toList(),
                    autoApprove,
                    options,
                    batch.guesses(),
                    batch.warnings(),
                    lake == null ? null : Dataset.LakeOrigin.of(lake));
            catalog.save(dataset);
            catalog.batchIds(name).forEach(catalog::retire);
            catalog.addBatch(name, batch);
            if (lake != null) {
                catalog.addLake(batch.id(), lake);
            }
            audit.record(
                    "dataset.upload",
                    name,
                    "Version " + version + ": " + inflow.rows(table) + " rows from " + inflow.origin()
                            + ". Approved in advance: " + autoApprove + ".");
            return dataset;
        });
    }

    Dataset replaceByLake(List<String> autoApprove, LakeEngine.SurveyedLake surveyed) {
        LakeSnapshot lake = surveyed.snapshot();
        byte[] columns = TableParts.withoutRows(lake.columns());
        var inflow = new Inflow(
                "the folder '" + lake.folder().path() + "' of the lake "
                        + lake.folder().lake(),
                draft -> {
                    try {
                        Files.write(draft, columns);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                    return new Reading(Tables.open(columns), surveyed.guesses(), surveyed.warnings());
                },
                lake);
        return replace(lake.dataset(), autoApprove, lake.options(), inflow);
    }

    Batch append(String name, Inflow inflow) {
        return receive(name, inflow, (batch, table) -> {
            BatchColumnCheck.check(datasets.current(name).storedRows("appending a batch"), table);
            if (catalog.batchIds(name).size() >= maxBatches) {
                throw new ApiException(
                        ProblemType.LIMIT_EXCEEDED,
                        "The dataset has reached its limit of " + maxBatches
                                + " batches. Delete some, upload the rows as one file, or raise entente.datasets.max-batches.");
            }
            catalog.addBatch(name, batch);
            recount(name);
            audit.record("dataset.append", name, "Batch " + batch.id() + ": " + batch.rows() + " rows.");
            return batch;
        });
    }

    void removeBatch(String name, String id) {
        datasets.change(() -> {
            catalog.retire(catalog.batch(name, id).id());
            if (catalog.batchIds(name).isEmpty()) {
                throw new ApiException(
                        ProblemType.CONFLICT,
                        "This is the dataset's only batch. Append another first, or delete the dataset.");
            }
            audit.record("dataset.retract", name, "Batch " + id + ".");
            return recount(name);
        });
        events.publishEvent(new DatasetChanged(name));
    }

    Dataset approve(String name, List<String> peers) {
        Dataset changed = datasets.change(() -> {
            Dataset old = catalog.get(name);
            catalog.save(new Dataset(
                    name,
                    old.version(),
                    old.updatedAt(),
                    old.rows(),
                    old.columns(),
                    peers,
                    old.options(),
                    old.guesses(),
                    old.warnings(),
                    old.lake()));
            audit.record("dataset.auto-approve", name, "Approved in advance: " + peers + ".");
            return catalog.get(name);
        });
        events.publishEvent(new DatasetChanged(name));
        return changed;
    }

    Erasure erase(String name) {
        Erasure erasure = datasets.change(() -> {
            int rows = catalog.get(name).rows();
            List<String> models = use.trainedOn(name);
            catalog.delete(name);
            audit.record("dataset.erase", name, rows + " rows. They went into the models " + models + ".");
            use.deleteCopiesOf(name);
            Set<String> kept = Set.copyOf(use.trainedOn(name));
            return new Erasure(
                    name,
                    models,
                    models.stream().filter(id -> !kept.contains(id)).toList());
        });
        events.publishEvent(new DatasetErased(name));
        return erasure;
    }

    private <T> T receive(String name, Inflow inflow, BiFunction<Batch, Table, T> enter) {
        Path draft = data.temporaryFile();
        T entered;
        try {
            Reading reading = inflow.readInto().apply(draft);
            try {
                BatchFiles.force(draft);
                var batch = new Batch(
                        UUID.randomUUID().toString(),
                        now(),
                        (int) Math.min(Integer.MAX_VALUE, inflow.rows(reading.table())),
                        ReadGuess.of(reading),
                        reading.warnings());
                entered = datasets.change(() -> {
                    files.add(draft, batch.id());
                    return enter.apply(batch, reading.table());
                });
            } finally {
                Tables.close(reading.table());
            }
        } catch (ApiException refusal) {
            // The refusal's own words may quote a cell.
            audit.record("dataset.refuse", name, refusal.type().title() + ": rows from " + inflow.origin() + ".");
            throw refusal;
        } finally {
            data.delete(draft);
        }
        events.publishEvent(new DatasetChanged(name));
        return entered;
    }

    private Dataset recount(String name) {
        Dataset old = catalog.get(name);
        Table table = datasets.current(name).table();
        var dataset = new Dataset(
                name,
                old.version() + 1,
                now(),
                table.rows(),
                DatasetColumn.of(table),
                old.autoApprove(),
                old.options(),
                old.guesses(),
                old.warnings(),
                null);
        catalog.save(dataset);
        return dataset;
    }

    private static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
