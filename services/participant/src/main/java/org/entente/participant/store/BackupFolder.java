package org.entente.participant.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A folder of backups, each named by its site and its time, as in {@code zurich-20260131T020000.000Z.zip.gpg}. */
public final class BackupFolder {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Path folder;
    private final String stem;

    public BackupFolder(Path folder, String site) {
        this.folder = folder;
        this.stem = fileNameOf(site) + "-";
    }

    public Path newFile(boolean encrypted) {
        return folder.resolve(stem + TIME.format(Instant.now()) + (encrypted ? ".zip.gpg" : ".zip"));
    }

    /** Deletes this site's older backups. Other sites' backups, and files named in any other way, stay. */
    public void keepNewest(int count) throws IOException {
        Pattern own = Pattern.compile(Pattern.quote(stem) + "\\d{8}T\\d{6}\\.\\d{3}Z\\.zip(\\.gpg)?");
        List<Path> older;
        try (var files = Files.list(folder)) {
            older = files.filter(file ->
                            own.matcher(String.valueOf(file.getFileName())).matches())
                    .sorted(Comparator.reverseOrder())
                    .skip(count)
                    .toList();
        }
        for (Path file : older) {
            Files.delete(file);
        }
    }

    /** Where characters had to be replaced, a hash keeps two sites from sharing a name and deleting each other's files. */
    private static String fileNameOf(String site) {
        String plain = site.replaceAll("[^A-Za-z0-9.-]", "_");
        return plain.equals(site) ? site : plain + "_" + Integer.toHexString(site.hashCode());
    }
}
