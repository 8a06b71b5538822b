package org.entente.participant.dataset;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.entente.participant.store.DataDir;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.entente.svm.table.DamagedTable;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The table files, one a batch. They are touched inside a transaction only, which is what orders their changes. */
@Component
final class BatchFiles implements AutoCloseable {

    private static final String SUFFIX = ".table";

    private final DataDir data;
    private final Path folder;
    private final Map<String, Table> opened = new HashMap<>();

    BatchFiles(DataDir data) {
        this.data = data;
        this.folder = data.folder("datasets");
    }

    /** Done before the transaction, so that others do not wait while a gigabyte goes to disk. */
    static void force(Path finished) {
        try (var file = FileChannel.open(finished, StandardOpenOption.WRITE)) {
            file.force(true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Moves a finished file into place, and takes it away again if the transaction fails. */
    void add(Path finished, String id) {
        data.publish(finished, fileOf(id));
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCompletion(int status) {
                if (status == STATUS_ROLLED_BACK) {
                    delete(id);
                }
            }
        });
    }

    /** Deletes every other file, once the transaction has committed. False if there is none. */
    boolean keepOnly(List<String> ids) {
        Set<String> unwanted = new HashSet<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
            files.forEach(
                    file -> unwanted.add(String.valueOf(file.getFileName()).replace(SUFFIX, "")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ids.forEach(unwanted::remove);
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                unwanted.forEach(BatchFiles.this::delete);
            }
        });
        return !unwanted.isEmpty();
    }

    Table open(String dataset, List<String> ids) {
        try {
            return Tables.concat(ids.stream().map(this::open).toList());
        } catch (DamagedTable | UncheckedIOException e) {
            throw new ApiException(
                    ProblemType.DATASET_UNAVAILABLE,
                    "The stored file of the dataset " + dataset + " cannot be read. "
                            + (e instanceof DamagedTable ? e.getMessage() : "Upload it again, or restore a backup."));
        }
    }

    @Override
    public synchronized void close() {
        opened.values().forEach(Tables::close);
    }

    private synchronized Table open(String id) {
        Table table = opened.get(id);
        if (table == null) {
            try {
                table = Tables.open(fileOf(id));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            opened.put(id, table);
        }
        return table;
    }

    /** An open file would stay on the disk, so it is closed even if somebody is still reading it. */
    private synchronized void delete(String id) {
        Optional.ofNullable(opened.remove(id)).ifPresent(Tables::close);
        data.delete(fileOf(id));
    }

    private Path fileOf(String id) {
        return folder.resolve(id + SUFFIX);
    }
}
