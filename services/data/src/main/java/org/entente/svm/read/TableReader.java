package org.entente.svm.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.entente.svm.read.ReadOptions.FileFormat;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/**
 * Reads CSV, LIBSVM, JSON, Excel, Parquet, SAS and SPSS files, plain, gzipped or zipped, in bounded memory. Every
 * method throws {@link UnreadableFile} for a file that is broken, ambiguous or over a limit.
 */
public final class TableReader {
    private static final Set<FileFormat> TEXT_FORMATS = Set.of(FileFormat.CSV, FileFormat.JSON, FileFormat.LIBSVM);

    private interface Filling {
        void fill(ReadingNotes notes, OutputStream target) throws IOException;
    }

    private TableReader() {}

    public static Reading read(InputStream in, ReadOptions options, Path target) throws IOException {
        return read(in, options, ReadLimits.DEFAULT, target);
    }

    /** Streams the file into a table file. On failure that is gone. It is not forced to disk. */
    public static Reading read(InputStream in, ReadOptions options, ReadLimits limits, Path target) throws IOException {
        Path folder = target.toAbsolutePath().resolveSibling(".");
        return toFile(target, (notes, out) -> convert(in, options, limits, folder, notes, out));
    }

    /** Streams rows from a database or the like into a table file. */
    public static Reading read(Records records, ReadOptions options, ReadLimits limits, Path target)
            throws IOException {
        return toFile(target, (notes, out) -> new RecordReader(records, limits).read(options, notes, out));
    }

    /** Reads a small file into memory, guessing everything. */
    public static Table read(Path file) {
        try {
            return read(Files.readAllBytes(file), ReadOptions.NONE).table();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a small file into memory. */
    public static Reading read(byte[] file, ReadOptions options) {
        return read(file, options, ReadLimits.DEFAULT, Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Reads a small file into memory. A binary format passes through a temporary file in {@code folder}. */
    public static Reading read(byte[] file, ReadOptions options, ReadLimits limits, Path folder) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ReadingNotes notes = new ReadingNotes();
        try {
            convert(new ByteArrayInputStream(file), options, limits, folder, notes, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return finish(Tables.open(out.toByteArray()), notes);
    }

    private static Reading toFile(Path target, Filling filling) throws IOException {
        ReadingNotes notes = new ReadingNotes();
        boolean written = false;
        try (OutputStream out = Files.newOutputStream(target)) {
            filling.fill(notes, out);
            written = true;
        } finally {
            if (!written) {
                Files.deleteIfExists(target);
            }
        }
        return finish(Tables.open(target), notes);
    }

    private static Reading finish(Table table, ReadingNotes notes) {
        if (table.rows() == 0) {
            notes.warn("There are no rows.");
        }
        return notes.about(table);
    }

    private static void convert(
            InputStream in,
            ReadOptions options,
            ReadLimits limits,
            Path folder,
            ReadingNotes notes,
            OutputStream target)
            throws IOException {
        var text = new TextFileReader(options, limits, notes, target);
        var binary = new BinaryFileReader(options, limits, folder, notes, target);
        BinaryFileReader.ContentReader tooDeep = content -> {
            throw FileSignatures.unsupported("a zip archive within a zip archive");
        };
        FileFormat format = convert(in, text, binary, content -> convert(content, text, binary, tooDeep));
        if (options.format() == null) {
            notes.guess("format", format.name().toLowerCase(Locale.ROOT), "The file begins like it.");
        }
    }

    private static FileFormat convert(
            InputStream in, TextFileReader text, BinaryFileReader binary, BinaryFileReader.ContentReader ofArchive)
            throws IOException {
        try (UnpackedInput bytes = new UnpackedInput(in, text.limits())) {
            FileFormat signed = FileSignatures.binaryFormat(bytes.start());
            FileFormat format = signed == null ? text.options().format() : signed;
            return format == null || TEXT_FORMATS.contains(format)
                    ? text.read(bytes)
                    : binary.read(bytes, format, ofArchive);
        }
    }

    static UnreadableFile empty() {
        return new UnreadableFile(1, 1, "The file is empty. With curl, send it as --data-binary @file or -T file.");
    }
}
