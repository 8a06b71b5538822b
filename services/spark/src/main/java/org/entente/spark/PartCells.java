package org.entente.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.storage.StorageLevel;
import org.entente.participant.dataset.lake.LakePart;
import org.entente.svm.read.FileParts;
import org.entente.svm.read.Guess;
import org.entente.svm.read.Reading;
import org.entente.svm.table.Column;
import org.entente.svm.table.Table;
import org.entente.svm.table.TableParts;

/** One part's rows as Spark keeps them. It is no record, since Kryo must be able to read it. */
final class PartCells implements Serializable {

    /** What reading a part showed. It holds no row. */
    record Findings(int rows, List<Column> columns, List<Guess> guesses, List<String> warnings)
            implements Serializable {}

    private final byte[] table;
    private final byte[] findings;

    PartCells(FileParts.ReadPart read) {
        Reading reading = read.reading();
        this.table = read.bytes();
        this.findings = Shipping.pack(new Findings(
                reading.table().rows(), List.copyOf(reading.table().columns()), reading.guesses(), reading.warnings()));
    }

    Table open(List<Column> settled) {
        return TableParts.open(table, settled);
    }

    /** Packed {@link Findings}. */
    byte[] findings() {
        return findings;
    }

    /** Reading cells takes far longer than fetching them from disk, so the memory is left to the encoded rows. */
    static CachedRdd<PartCells> cache(PartReader reader, List<LakePart> parts) {
        return new CachedRdd<>(
                StorageLevel.DISK_ONLY(),
                context -> Shipping.spread(context, parts, parts.size())
                        .map(part -> new PartCells(reader.read(Shipping.unpack(part)))));
    }
}
