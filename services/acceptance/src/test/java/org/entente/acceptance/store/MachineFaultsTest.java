package org.entente.acceptance.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Program;
import org.entente.participant.cli.Entente;
import org.entente.participant.store.DataDir;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults of the machine are told for what they are. */
class MachineFaultsTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    /** Run as a process of its own, since the language is the process's. */
    static final class WriteToFullDevice {
        public static void main(String[] arguments) {
            try {
                Files.write(Path.of("/dev/full"), new byte[100]);
            } catch (IOException e) {
                System.out.println(e.getMessage() + ": " + DataDir.isFull(new UncheckedIOException(e)));
            }
        }
    }

    @Test
    @Tag("slow")
    void aSqliteLibraryThatCannotLoadIsNotCalledADamagedDatabase() throws IOException, InterruptedException {
        Path notAFolder = Files.createFile(folder.resolve("unusable"));
        List<String> serve = Program.java(List.of(
                "-Dorg.sqlite.tmpdir=" + notAFolder,
                Entente.class.getName(),
                "serve",
                "--server.port=0",
                "--entente.peer.port=-1"));

        try (var site = Program.start(folder, Map.of("CLASSPATH", CLASS_PATH), serve)) {
            assertThat(site.awaitExit(1))
                    .contains("native library", notAFolder.toString(), "noexec", "-Dorg.sqlite.tmpdir")
                    .doesNotContain("damaged", "restore", "\tat ");
        }
    }

    @Test
    @Tag("slow")
    void aFullDiskIsRecognizedInGerman() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "Only Linux has /dev/full.");
        var german = Map.of("CLASSPATH", CLASS_PATH, "LANGUAGE", "de", "LC_ALL", "C.UTF-8");

        try (var writer = Program.start(folder, german, Program.java(List.of(WriteToFullDevice.class.getName())))) {
            String told = writer.awaitExit(0);
            assumeTrue(!told.contains("No space"), "The C library speaks no German. .ci/run installs libc-l10n.");
            assertThat(told).contains("Speicherplatz", ": true");
        }
    }

    @Test
    void aFullDatabaseIsRecognizedAndAUsersTextIsNot() throws SQLException {
        try (var database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("small.db"));
                var sql = database.createStatement()) {
            sql.execute("PRAGMA max_page_count = 2");
            Throwable full = catchThrowable(() -> sql.execute("CREATE TABLE t AS SELECT zeroblob(100000)"));
            assertThat(DataDir.isFull(full)).isTrue();
        }
        assertThat(DataDir.isFull(new IllegalArgumentException("No space left on device is no number")))
                .isFalse();
        assertThat(DataDir.isFull(new IOException("Permission denied"))).isFalse();
    }
}
