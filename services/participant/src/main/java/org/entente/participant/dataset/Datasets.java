package org.entente.participant.dataset;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.entente.participant.dataset.DatasetCatalog.Pin;
import org.entente.participant.store.WriteAheadLog;
import org.entente.svm.table.Table;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The stored rows, for those who train on them. A session pins a dataset, and then keeps those rows through a
 * replacement or a restart, until it releases them or the dataset is erased.
 */
@Component
public final class Datasets {

    private final DatasetCatalog catalog;
    private final BatchFiles files;
    private final TransactionTemplate transactions;
    private final WriteAheadLog databaseLog;

    Datasets(DatasetCatalog catalog, BatchFiles files, TransactionTemplate transactions, WriteAheadLog databaseLog) {
        this.databaseLog = databaseLog;
        this.catalog = catalog;
        this.files = files;
        this.transactions = transactions;
        // A crash may have left a file that was never entered, or one whose entry was removed.
        change(() -> "");
    }

    public Optional<DatasetVersion> find(String name) {
        return inTransaction(() -> catalog.find(name)
                .map(dataset -> load(
                        dataset,
                        dataset.version(),
                        catalog.batchIds(name),
                        dataset.options().getOrDefault("keep", ""))));
    }

    /** Ends the request with a 404 if there is no such dataset. */
    public DatasetVersion current(String name) {
        return find(name).orElseThrow(() -> DatasetCatalog.noSuch(name));
    }

    /** Holds the current rows for the session, in place of any that it held before. */
    public DatasetVersion pin(String name, UUID session) {
        return change(() -> {
            DatasetVersion current = current(name);
            catalog.pin(session, name, current.version(), current.keep());
            return current;
        });
    }

    /** Empty if the session holds no rows, or if they were erased. */
    public Optional<DatasetVersion> pinned(UUID session) {
        return inTransaction(() -> {
            List<Pin> pins = catalog.pins(session);
            List<String> batches = pins.stream().map(Pin::batch).toList();
            return pins.stream()
                    .findFirst()
                    .map(pin -> load(catalog.get(pin.dataset()), pin.version(), batches, pin.keep()));
        });
    }

    /** The sessions that hold rows. */
    public List<UUID> pinners() {
        return catalog.pinners();
    }

    /** Does nothing if the session holds no rows. */
    public void release(UUID session) {
        change(() -> {
            catalog.unpin(session);
            return session;
        });
    }

    /** Reads a dataset's rows, which stay through a replacement meanwhile, though not through an erasure. */
    public <T> T read(String name, Function<Table, T> reader) {
        UUID holder = UUID.randomUUID();
        DatasetVersion rows = pin(name, holder);
        try {
            return reader.apply(rows.storedRows("evaluating a model"));
        } finally {
            release(holder);
        }
    }

    /** Makes a change in one transaction, after which the files that nothing holds any more are deleted. */
    <T> T change(Supplier<T> change) {
        var batchesDeleted = new AtomicBoolean();
        T changed = inTransaction(() -> {
            T result = change.get();
            batchesDeleted.set(files.keepOnly(catalog.keptBatches()));
            return result;
        });
        // The records that went with them tell of the rows too: their columns, counts and options.
        if (batchesDeleted.get()) {
            databaseLog.empty();
        }
        return changed;
    }

    /** A transaction here takes the database's write lock, so no file goes between its look-up and its opening. */
    private <T> T inTransaction(Supplier<T> work) {
        return Objects.requireNonNull(transactions.execute(transaction -> work.get()));
    }

    private DatasetVersion load(Dataset dataset, long version, List<String> batches, String keep) {
        return new DatasetVersion(
                dataset.name(),
                version,
                files.open(dataset.name(), batches),
                dataset.autoApprove(),
                keep,
                catalog.lakeOf(batches.get(0)).orElse(null));
    }
}
