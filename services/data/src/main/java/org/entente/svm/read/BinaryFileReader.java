package org.entente.svm.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.entente.svm.read.ReadOptions.FileFormat;

/** Reads the formats that cannot be read as they arrive, from a temporary copy in {@code folder}. */
record BinaryFileReader(ReadOptions options, ReadLimits limits, Path folder, ReadingNotes notes, OutputStream target) {

    /** Reads the file that a zip archive holds, and tells its format. */
    interface ContentReader {
        FileFormat read(InputStream content) throws IOException;
    }

    /** Returns the format that the table was in, which for an archive is that of its content. */
    FileFormat read(InputStream bytes, FileFormat format, ContentReader ofArchive) throws IOException {
        Path file = Files.createTempFile(folder, "upload", ".tmp");
        try {
            try (OutputStream copy = Files.newOutputStream(file)) {
                bytes.transferTo(copy);
            }
            switch (format) {
                case PARQUET -> {
                    try (SeekableByteChannel channel = Files.newByteChannel(file)) {
                        readRecords(guard("The Parquet file", file), guard -> new ParquetRecords(channel, guard));
                    }
                }
                case SAS -> readRecords(guard("The SAS file", file), guard -> new SasRecords(file, options, guard));
                case SPSS ->
                    readRecords(guard("The SPSS file", file), guard -> new SpssRecords(file, options, guard, notes));
                case XLS -> readWorkbook(guard("The workbook", file), guard -> new XlsWorkbook(file, guard));
                default -> {
                    return readZip(file, ofArchive);
                }
            }
            return format;
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private FileFormat readZip(Path file, ContentReader ofArchive) throws IOException {
        ParserGuard guard = guard("The workbook or zip archive", file);
        try (ZipFile zip = guard.run(() -> ZippedTable.open(file))) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                try (InputStream content = guard.run(() -> new ZippedTable(zip, guard, notes))) {
                    return ofArchive.read(content);
                }
            }
            readWorkbook(guard("The workbook", file), ofWorkbook -> new XlsxWorkbook(zip, ofWorkbook));
            return FileFormat.XLSX;
        }
    }

    private interface Opener<T> {
        T open(ParserGuard guard) throws IOException;
    }

    private void readWorkbook(ParserGuard guard, Opener<SheetFile> opener) throws IOException {
        try (SheetFile workbook = guard.run(() -> opener.open(guard))) {
            SheetRows.read(workbook, guard, options, notes, target);
        }
    }

    private void readRecords(ParserGuard guard, Opener<FileRecords> opener) throws IOException {
        try (FileRecords records = guard.run(() -> opener.open(guard))) {
            if (records.names().size() > limits.columns()) {
                throw ReadLimits.tooManyColumns(1, limits.columns());
            }
            new RecordReader(records, limits).read(options, notes, target);
        }
    }

    private ParserGuard guard(String what, Path file) throws IOException {
        return new ParserGuard(what, Files.size(file), limits);
    }
}
