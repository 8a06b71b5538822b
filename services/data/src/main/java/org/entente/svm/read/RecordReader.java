package org.entente.svm.read;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table from {@link Records}. */
final class RecordReader implements RowSource {
    private final Records records;
    private final ReadLimits limits;
    private long size;

    RecordReader(Records records, ReadLimits limits) {
        this.records = records;
        this.limits = limits;
    }

    void read(ReadOptions options, ReadingNotes notes, OutputStream target) throws IOException {
        TableAssembler assembler =
                new TableAssembler(target, new FileConventions(options, true, records instanceof FileRecords), notes);
        List<RawRow> sample = sample();
        addNewColumns(assembler, sample);
        for (RawRow row : sample) {
            assembler.add(row);
        }
        for (RawRow row = new RawRow(); next(row); ) {
            addNewColumns(assembler, List.of());
            assembler.add(row);
        }
        assembler.finish(false);
    }

    private void addNewColumns(TableAssembler assembler, List<RawRow> sample) {
        List<String> names = records.names();
        for (int c = assembler.columns(); c < names.size(); c++) {
            String name = names.get(c).strip();
            assembler.addColumn(name.isEmpty() ? "column" + (c + 1) : name, c, Math.max(1, records.line()), sample);
        }
    }

    @Override
    public boolean next(RawRow row) throws IOException {
        @Nullable Object[] cells = records.next();
        if (cells == null) {
            return false;
        }
        if (cells.length > limits.columns()) {
            throw ReadLimits.tooManyColumns(records.line(), limits.columns());
        }
        row.clear(records.line());
        for (Object cell : cells) {
            row.add(cell);
        }
        size += row.length + cells.length + 1;
        limits.check(size, size);
        return true;
    }
}
