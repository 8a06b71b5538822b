package org.entente.svm.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.parquet.VersionParser;
import org.apache.parquet.VersionParser.ParsedVersion;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Parquet file. It holds one page and one dictionary of each column at a time, however large the row
 * groups are. The fields of a struct get dotted names, as nested JSON does; lists and maps are refused.
 */
final class ParquetRecords extends FileRecords {
    private record Leaf(ColumnDescriptor descriptor, Function<ColumnReaderImpl, Object> value) {}

    private static final int MAX_FOOTER_BYTES = 16 << 20;
    private static final int TAIL_BYTES = 8;
    private static final int MAGIC = 0x31524150;
    /** Values are asked of the column readers directly, so nothing is ever handed to this. */
    private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

    private final List<String> names = new ArrayList<>();
    private final List<Leaf> leaves = new ArrayList<>();
    private final List<ParquetPages> pages = new ArrayList<>();
    private final List<ColumnReaderImpl> readers = new ArrayList<>();
    private final List<RowGroup> allGroups;
    private final @Nullable ParsedVersion writer;
    private final SeekableByteChannel file;
    private Iterator<RowGroup> groups;

    private long rowsLeftInGroup;

    /** If this throws, closing the file is left to the caller. */
    ParquetRecords(SeekableByteChannel file, ParserGuard guard) throws IOException {
        super(guard);
        FileMetaData footer = footer(file);
        Iterator<SchemaElement> schema = footer.getSchema().iterator();
        addFields(schema, schema.next().getNum_children(), List.of(), 0);
        allGroups = footer.getRow_groups();
        groups = allGroups.iterator();
        writer = writer(footer);

        this.file = file;
    }

    long[] groupRows() {
        return allGroups.stream().mapToLong(RowGroup::getNum_rows).toArray();
    }

    /** Before the first row: leaves out all but the row groups from {@code from} up to {@code to}. */
    void keepGroups(int from, int to) {
        groups = allGroups.subList(from, to).iterator();
    }

    private FileMetaData footer(SeekableByteChannel in) throws IOException {
        long end = in.size() - TAIL_BYTES;
        ByteBuffer tail =
                ByteBuffer.wrap(ParquetPages.read(in, end, TAIL_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        int length = tail.getInt();
        if (tail.getInt() != MAGIC || length > end) {
            throw guard.damaged();
        }
        if (length > MAX_FOOTER_BYTES) {
            throw UnreadableFile.overLimit(
                    "The Parquet file's footer is over the limit of 16 MiB. Write it with fewer, larger row groups.");
        }
        return Util.readFileMetaData(
                new ByteArrayInputStream(ParquetPages.read(in, end - length, length)), MAX_FOOTER_BYTES);
    }

    /** The library works around faults of some old writers, if it is told which wrote the file. */
    private static @Nullable ParsedVersion writer(FileMetaData footer) {
        try {
            return VersionParser.parse(String.valueOf(footer.getCreated_by()));
        } catch (VersionParser.VersionParseException | RuntimeException e) {
            return null;
        }
    }

    /** @param optionals how many of the enclosing structs may be absent */
    private void addFields(Iterator<SchemaElement> schema, int count, List<String> parents, int optionals) {
        for (int i = 0; i < count; i++) {
            SchemaElement field = schema.next();
            List<String> path =
                    Stream.concat(parents.stream(), Stream.of(field.getName())).toList();
            if (field.getRepetition_type() == FieldRepetitionType.REPEATED || path.size() > ReadLimits.JSON_NESTING) {
                throw new UnreadableFile(
                        "Column " + UnreadableFile.quote(path.get(0)) + " of the Parquet file is nested:"
                                + " it holds a list or a map, and a cell takes one value. Flatten or drop that column.");
            }
            int level = optionals + (field.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0);
            if (field.getNum_children() > 0) {
                addFields(schema, field.getNum_children(), path, level);
            } else {
                names.add(String.join(".", path));
                var descriptor = new ColumnDescriptor(path.toArray(String[]::new), ParquetValues.type(field), 0, level);
                leaves.add(new Leaf(descriptor, ParquetValues.reader(field)));
            }
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    boolean parse(@Nullable Object[] cells) {
        while (rowsLeftInGroup <= 0) {
            if (!groups.hasNext()) {
                return false;
            }
            open(groups.next());
        }
        rowsLeftInGroup--;
        for (int c = 0; c < cells.length; c++) {
            ColumnReaderImpl reader = readers.get(c);
            Leaf leaf = leaves.get(c);
            if (reader.getCurrentDefinitionLevel() == leaf.descriptor().getMaxDefinitionLevel()) {
                cells[c] = leaf.value().apply(reader);
            }
            reader.consume();
        }
        return true;
    }

    private void open(RowGroup group) {
        releasePages();
        rowsLeftInGroup = group.getNum_rows();
        for (int c = 0; c < leaves.size() && rowsLeftInGroup > 0; c++) {
            ColumnMetaData chunk = group.getColumns().get(c).getMeta_data();
            if (chunk.getNum_values() != rowsLeftInGroup) {
                throw guard.damaged();
            }
            ParquetPages column = new ParquetPages(file, chunk, guard);
            pages.add(column);
            readers.add(new ColumnReaderImpl(leaves.get(c).descriptor(), column, UNUSED, writer));
        }
    }

    private void releasePages() {
        pages.forEach(ParquetPages::release);
        pages.clear();
        readers.clear();
    }

    @Override
    public void close() throws IOException {
        releasePages();
        file.close();
    }
}
