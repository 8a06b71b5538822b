package org.entente.participant.store;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.entente.participant.CannotStart;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteJDBCLoader;

/** How the SQLite file in a data folder is opened. */
public final class Database {

    static final String FILE = "entente.db";
    private static final int WRITER_WAIT_MILLIS = 60_000;

    private Database() {}

    public static boolean existsIn(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE));
    }

    /** For a command that works on the folder of a participant, running or not. */
    public static DataSource existingIn(Path folder) {
        if (!existsIn(folder)) {
            throw new CannotStart(
                    folder + " is not a participant's data folder. Name the folder with --entente.data-dir.");
        }
        return in(folder);
    }

    /** Left to the first connection, a failure here would look like a damaged database. */
    static void loadNativeLibrary() {
        // The loader would log a stack trace for each place that it tries.
        LoggingSystem.get(Database.class.getClassLoader()).setLogLevel(SQLiteJDBCLoader.class.getName(), LogLevel.OFF);
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception | LinkageError e) {
            String folder = System.getProperty("org.sqlite.tmpdir", System.getProperty("java.io.tmpdir"));
            throw new CannotStart(
                    "SQLite's native library could not be loaded. It is unpacked to " + folder + ", which must exist,"
                            + " have room, be writable and not be mounted noexec. Name another folder with the Java"
                            + " option -Dorg.sqlite.tmpdir=FOLDER. The database has not been touched. The loader says: "
                            + e.getMessage(),
                    e);
        }
    }

    static DataSource in(Path folder) {
        loadNativeLibrary();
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
