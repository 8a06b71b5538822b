package org.entente.svm.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The bytes of the one table in a zip archive. A read-me or a code book may lie beside it. */
final class ZippedTable extends InputStream {
    private static final int NAMES_SHOWN = 10;
    private static final Pattern LEFT_BY_A_SYSTEM = Pattern.compile("(?i)__MACOSX/.*|(.*/)?(\\.[^/]*|thumbs\\.db)");
    private static final Pattern DESCRIPTION = Pattern.compile(
            "(?i)(.*/)?(read[ _-]?me|licen[cs]e|index$)[^/]*|.*\\.(md|pdf|docx?|html?|rtf|names|png|jpe?g)");

    private final ZipEntry entry;
    private final CheckedInputStream content;
    private final ParserGuard guard;

    ZippedTable(ZipFile zip, ParserGuard guard, ReadingNotes notes) throws IOException {
        if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
            throw FileSignatures.unsupported("an OpenDocument file");
        }
        List<? extends ZipEntry> files = zip.stream()
                .filter(file -> !file.isDirectory()
                        && !LEFT_BY_A_SYSTEM.matcher(file.getName()).matches())
                .toList();
        List<? extends ZipEntry> tables = files.stream()
                .filter(file -> files.size() == 1
                        || !DESCRIPTION.matcher(file.getName()).matches())
                .toList();
        if (tables.size() != 1) {
            List<String> names = files.stream()
                    .limit(NAMES_SHOWN)
                    .map(file -> UnreadableFile.quote(file.getName()))
                    .toList();
            throw new UnreadableFile("This zip archive holds " + files.size() + " files, " + names
                    + ", and not just one table. Send the table alone, and any further ones as batches.");
        }
        this.guard = guard;
        this.entry = tables.get(0);
        this.content = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        if (files.size() > 1) {
            notes.warn("Of the files in the zip archive only " + UnreadableFile.quote(entry.getName()) + " was read.");
        }
    }

    /** Windows writes the files' names in a code page, and every byte is valid in this one. */
    static ZipFile open(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            if (String.valueOf(e.getMessage()).matches(".*(encrypted|compression method).*")) {
                throw FileSignatures.unsupported("a zip archive with a password or an unusual compression");
            }
            throw e;
        }
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        int count = guard.run(() -> content.read(bytes, offset, length));
        // ZipFile itself never compares the checksum.
        if (count < 0 && content.getChecksum().getValue() != entry.getCrc()) {
            throw guard.damaged();
        }
        guard.grow(Math.max(0, count));
        return count;
    }

    @Override
    public int read() throws IOException {
        return UnpackedInput.readOne(this);
    }

    @Override
    public void close() throws IOException {
        content.close();
    }
}
