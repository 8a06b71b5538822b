package org.entente.participant.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.entente.participant.CannotStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BackupRestorerTest {
    @TempDir
    Path folder;

    static Stream<String> impossibleNames() {
        return Stream.of(
                "a\0b",
                ".",
                "",
                "models/..",
                "models/a/b",
                "entente.db/a",
                "restored-from.v1/a",
                "lock",
                "scratch/a",
                "n".repeat(256),
                "n/".repeat(3000) + "n");
    }

    @ParameterizedTest
    @MethodSource("impossibleNames")
    void aFileThatCannotBePutInPlaceStopsTheRestoreBeforeAnyIs(String name) throws IOException {
        assertRefused(backup("models/a", name));
    }

    @Test
    void aCommentThatIsNotTextIsDamage() throws IOException {
        byte[] backup = backup();
        backup[backup.length - 2] = (byte) 0xFF;

        assertRefused(backup);
    }

    private byte[] backup(String... names) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.setComment(Backup.FORMAT);
            zip.putNextEntry(new ZipEntry(Database.FILE));
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
            }
        }
        return bytes.toByteArray();
    }

    private void assertRefused(byte[] backup) throws IOException {
        Path file = Files.write(folder.resolve("backup.zip"), backup);
        Path data = folder.resolve("data");

        assertThatThrownBy(() -> BackupRestorer.restore(file, data, null))
                .isInstanceOf(CannotStart.class)
                .hasMessageContaining("not a whole backup");
        assertThat(data).isDirectoryNotContaining(path -> !path.endsWith(FolderLock.FILE));
    }
}
