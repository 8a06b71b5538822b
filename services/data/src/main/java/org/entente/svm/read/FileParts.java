package org.entente.svm.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import org.apiguardian.api.API;
import org.entente.svm.table.Tables;

/** Reads a part of a large file into memory, just as {@link TableReader} reads a whole one. */
@API(status = API.Status.INTERNAL)
public final class FileParts {

    /** A part as the bytes of a table file, and how it was read. */
    public record ReadPart(byte[] bytes, Reading reading) {}

    /** The number of columns of a Parquet file, and the rows of each of its row groups. */
    public record ParquetLayout(int columns, long[] groupRows) {}

    private FileParts() {}

    /** Reads only the footer, and closes the file. */
    public static ParquetLayout layout(SeekableByteChannel file, ReadLimits limits) throws IOException {
        try (file) {
            ParquetRecords records = open(file, limits);
            return new ParquetLayout(records.names().size(), records.groupRows());
        }
    }

    /** Reads the row groups from {@code from} up to {@code to}, and closes the file. */
    public static ReadPart readParquet(
            SeekableByteChannel file, int from, int to, ReadOptions options, ReadLimits limits) throws IOException {
        var out = new ByteArrayOutputStream();
        var notes = new ReadingNotes();
        try (file;
                ParquetRecords records = open(file, limits)) {
            records.keepGroups(from, to);
            new RecordReader(records, limits).read(options, notes, out);
        }
        return finish(out, notes);
    }

    /** Reads text, plain or gzipped, and closes the stream. */
    public static ReadPart readText(InputStream in, ReadOptions options, ReadLimits limits) throws IOException {
        var out = new ByteArrayOutputStream();
        var notes = new ReadingNotes();
        try (UnpackedInput bytes = new UnpackedInput(in, limits)) {
            if (FileSignatures.binaryFormat(bytes.start()) != null) {
                throw new UnreadableFile("The file is not text. Check the format.");
            }
            new TextFileReader(options, limits, notes, out).read(bytes);
        }
        return finish(out, notes);
    }

    private static ParquetRecords open(SeekableByteChannel file, ReadLimits limits) throws IOException {
        var guard = new ParserGuard("The Parquet file", file.size(), limits);
        return guard.run(() -> new ParquetRecords(file, guard));
    }

    private static ReadPart finish(ByteArrayOutputStream out, ReadingNotes notes) {
        byte[] bytes = out.toByteArray();
        return new ReadPart(bytes, notes.about(Tables.open(bytes)));
    }
}
