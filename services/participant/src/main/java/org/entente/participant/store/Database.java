package org.entente.participant.store;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.entente.participant.CannotStart;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** How the SQLite file in a data folder is opened. */
public final class Database {

    static final String FILE = "entente.db";
    private static final int WRITER_WAIT_MILLIS = 60_000;

    private Database() {}

    /** For a command that works on the folder of a participant, running or not. */
    public static DataSource existingIn(Path folder) {
        if (!Files.isRegularFile(folder.resolve(FILE))) {
            throw new CannotStart(
                    folder + " is not a participant's data folder. Name the folder with --entente.data-dir.");
        }
        return in(folder);
    }

    static DataSource in(Path folder) {
        var config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        // A transaction that reads and then writes would otherwise fail at once if another wrote in between.
        config.setTransactionMode(SQLiteConfig.TransactionMode.IMMEDIATE);
        config.setBusyTimeout(WRITER_WAIT_MILLIS);
        config.enforceForeignKeys(true);
        config.setPragma(SQLiteConfig.Pragma.SECURE_DELETE, "true");
        config.setTempStore(SQLiteConfig.TempStore.MEMORY);
        var source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + folder.resolve(FILE).toUri());
        return source;
    }
}
