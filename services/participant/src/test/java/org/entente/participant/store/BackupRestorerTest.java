package org.entente.participant.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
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

    @Test
    void aBackupThatCannotFitOnTheDiskIsRefusedBeforeItIsUnpacked() throws IOException {
        String[] names = IntStream.range(0, 60_000).mapToObj(n -> "models/" + n).toArray(String[]::new);

        assertRefused(statingSizes(backup(names), Integer.MAX_VALUE), "MB free. Nothing was restored.");
    }

    @Test
    void aFileIsHeldToItsStatedSize() throws IOException {
        assertRefused(statingSizes(backup("models/a"), 1), "models/a is larger than it says");
    }

    /** Overwrites the unpacked size of every file in the zip file's directory. */
    private static byte[] statingSizes(byte[] zip, int size) {
        ByteBuffer bytes = ByteBuffer.wrap(zip).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + ZipFile.CENHDR < zip.length; at++) {
            if (bytes.getInt(at) == ZipFile.CENSIG) {
                bytes.putInt(at + ZipFile.CENLEN, size);
            }
        }
        return zip;
    }

    private byte[] backup(String... names) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.setComment(Backup.FORMAT);
            zip.putNextEntry(new ZipEntry(Database.FILE));
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(new byte[2]);
            }
        }
        return bytes.toByteArray();
    }

    private void assertRefused(byte[] backup) throws IOException {
        assertRefused(backup, "not a whole backup");
    }

    private void assertRefused(byte[] backup, String reason) throws IOException {
        Path file = Files.write(folder.resolve("backup.zip"), backup);
        Path data = folder.resolve("data");

        assertThatThrownBy(() -> BackupRestorer.restore(file, data, null))
                .isInstanceOf(CannotStart.class)
                .hasMessageContaining(reason);
        assertThat(data).isDirectoryNotContaining(path -> !path.endsWith(FolderLock.FILE));
    }
}
