package org.entente.benchmark.fuzz;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32C;
import org.entente.svm.read.ReadLimits;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.read.UnreadableFile;
import org.entente.svm.table.Cursor;
import org.entente.svm.table.DamagedTable;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/** Uploaded files of every format, and the file in which a table is stored. */
final class TableParsers {
    /** A site's limit on bytes is gigabytes. This one keeps a file that is merely large from passing for a hang. */
    private static final ReadLimits LIMITS = new ReadLimits(4 << 20, ReadLimits.DEFAULT.columns());

    private TableParsers() {}

    static List<Parser> all() {
        return List.of(
                new Parser("text", input -> read(input, ReadOptions.NONE), TableSeeds::texts, UnreadableFile.class),
                new Parser(
                        "binary", input -> read(input, ReadOptions.NONE), TableSeeds::binaries, UnreadableFile.class),
                new Parser(
                        "a zip's parts",
                        input -> read(Inputs.zip(input, ""), ReadOptions.NONE),
                        TableSeeds::zipParts,
                        UnreadableFile.class),
                new Parser(
                        "stored",
                        input -> scan(Tables.open(withChecksums(input))),
                        TableSeeds::stored,
                        DamagedTable.class));
    }

    static Table read(byte[] file, ReadOptions options) {
        Table table = TableReader.read(file, options, LIMITS, Inputs.scratch()).table();
        scan(table);
        return table;
    }

    private static void scan(Table table) {
        for (Cursor row = table.cursor(); row.next(); ) {
            for (int column = 0; column < table.columns().size(); column++) {
                row.number(column);
                row.text(column);
                row.written(column);
            }
            for (int entry = 0; entry < row.entries(); entry++) {
                if (row.index(entry) < table.lowestIndex() || row.index(entry) > table.highestIndex()) {
                    throw new IllegalStateException("An index lies outside the table's range");
                }
            }
        }
        table.cursor(table.rows()).next();
    }

    /** Mends the blocks' checksums, which would otherwise stop every change before the parser sees it. */
    private static byte[] withChecksums(byte[] input) {
        ByteBuffer file = ByteBuffer.wrap(input.clone());
        for (int block = Long.BYTES; block + Long.BYTES < input.length; ) {
            int start = block + Long.BYTES;
            int length = file.getInt(block);
            if (length <= 0 || length > input.length - start) {
                break;
            }
            var crc = new CRC32C();
            crc.update(input, start, length);
            file.putInt(block + Integer.BYTES, (int) crc.getValue());
            block = start + length;
        }
        return file.array();
    }
}
