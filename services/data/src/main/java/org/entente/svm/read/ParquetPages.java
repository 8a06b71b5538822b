package org.entente.svm.read;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group of a Parquet file, each read and decompressed when it is asked for. */
final class ParquetPages implements PageReader {
    /** All Parquet files that are being read share half the heap. */
    private static final long BUDGET = Runtime.getRuntime().maxMemory() / 2;

    private static final AtomicLong HELD = new AtomicLong();
    private static final int HEADER_BUFFER = 1 << 9;
    private static final int MAX_HEADER_BYTES = 1 << 20;
    private static final int BYTES_A_DICTIONARY_TEXT = 56;

    private final SeekableByteChannel file;
    private final ColumnMetaData chunk;
    private final ParserGuard guard;
    private long position;
    private long dictionaryBytes;
    private long pageBytes;

    ParquetPages(SeekableByteChannel file, ColumnMetaData chunk, ParserGuard guard) {
        this.file = file;
        this.chunk = chunk;
        this.guard = guard;
        // Some writers give 0 for a dictionary that does not exist, and some give no offset for one that does.
        long dictionary = chunk.getDictionary_page_offset();
        this.position =
                dictionary > 0 && dictionary < chunk.getData_page_offset() ? dictionary : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return guard.run(this::dictionary).orElse(null);
    }

    private Optional<DictionaryPage> dictionary() throws IOException {
        long start = position;
        PageHeader header = nextHeader();
        if (!header.isSetDictionary_page_header()) {
            position = start;
            return Optional.empty();
        }
        int values = header.getDictionary_page_header().getNum_values();
        if (values < 0 || values > header.getUncompressed_page_size()) {
            throw guard.damaged();
        }
        boolean numbers = !chunk.getType().name().endsWith("BYTE_ARRAY") && chunk.getType() != Type.INT96;
        dictionaryBytes = header.getUncompressed_page_size() + (numbers ? 0 : (long) BYTES_A_DICTIONARY_TEXT * values);
        hold(dictionaryBytes);
        Encoding encoding = encoding(header.getDictionary_page_header().getEncoding());
        return Optional.of(new DictionaryPage(BytesInput.from(body(header, 0, true)), values, encoding));
    }

    @Override
    public DataPage readPage() {
        return guard.run(() -> {
            PageHeader header = nextHeader();
            while (!header.isSetData_page_header() && !header.isSetData_page_header_v2()) {
                position += header.getCompressed_page_size();
                header = nextHeader();
            }
            long earlier = pageBytes;
            pageBytes = header.getUncompressed_page_size();
            hold(pageBytes - earlier);
            return header.isSetData_page_header() ? firstVersion(header) : secondVersion(header);
        });
    }

    private DataPage firstVersion(PageHeader header) throws IOException {
        DataPageHeader page = header.getData_page_header();
        return new DataPageV1(
                BytesInput.from(body(header, 0, true)),
                page.getNum_values(),
                header.getUncompressed_page_size(),
                null,
                encoding(page.getRepetition_level_encoding()),
                encoding(page.getDefinition_level_encoding()),
                encoding(page.getEncoding()));
    }

    /** Here the levels, which tell the missing values, come first and are never compressed. */
    private DataPage secondVersion(PageHeader header) throws IOException {
        DataPageHeaderV2 page = header.getData_page_header_v2();
        int repetitions = page.getRepetition_levels_byte_length();
        int levels = repetitions + page.getDefinition_levels_byte_length();
        byte[] body = body(header, levels, page.isIs_compressed());
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetitions),
                BytesInput.from(body, repetitions, levels - repetitions),
                encoding(page.getEncoding()),
                BytesInput.from(body, levels, body.length - levels),
                null);
    }

    private PageHeader nextHeader() throws IOException {
        var in = BoundedInputStream.builder()
                .setInputStream(
                        new BufferedInputStream(Channels.newInputStream(file.position(position)), HEADER_BUFFER))
                .setMaxCount(MAX_HEADER_BYTES)
                .get();
        PageHeader header = Util.readPageHeader(in);
        position += in.getCount();
        int packed = header.getCompressed_page_size();
        if (packed < 0 || packed > file.size() - position || header.getUncompressed_page_size() < 0) {
            throw guard.damaged();
        }
        return header;
    }

    /** The page's bytes, of which the first {@code plain} are stored as they are. */
    private byte[] body(PageHeader header, int plain, boolean compressed) throws IOException {
        byte[] packed = read(file, position, header.getCompressed_page_size());
        position += packed.length;
        if (header.isSetCrc()) {
            CRC32 crc = new CRC32();
            crc.update(packed);
            if ((int) crc.getValue() != header.getCrc()) {
                throw guard.damaged();
            }
        }
        if (!compressed || chunk.getCodec() == CompressionCodec.UNCOMPRESSED || packed.length == plain) {
            return packed;
        }
        byte[] body = new byte[header.getUncompressed_page_size()];
        System.arraycopy(packed, 0, body, 0, plain);
        if (decompress(packed, body, plain) != body.length - plain) {
            throw guard.damaged();
        }
        return body;
    }

    private int decompress(byte[] packed, byte[] body, int from) throws IOException {
        if (chunk.getCodec() == CompressionCodec.GZIP) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed, from, packed.length - from))) {
                return in.readNBytes(body, from, body.length - from);
            }
        }
        Decompressor codec = switch (chunk.getCodec()) {
            case SNAPPY -> new SnappyDecompressor();
            case ZSTD -> new ZstdDecompressor();
            case LZ4_RAW -> new Lz4Decompressor();
            default ->
                throw new UnreadableFile("The Parquet file is compressed with " + chunk.getCodec()
                        + ", which is not read. Write it with snappy, zstd, gzip or lz4_raw.");
        };
        return codec.decompress(packed, from, packed.length - from, body, from, body.length - from);
    }

    private static Encoding encoding(Enum<?> stored) {
        return Encoding.valueOf(stored.name());
    }

    private static void hold(long bytes) {
        if (HELD.addAndGet(bytes) > BUDGET) {
            throw UnreadableFile.overLimit(
                    "One page of each of the Parquet file's columns needs more than half the heap,"
                            + " with any other Parquet upload under way. Write smaller pages, send CSV, or raise -Xmx.");
        }
    }

    /** Gives back this column's share of the heap. */
    void release() {
        HELD.addAndGet(-dictionaryBytes - pageBytes);
        dictionaryBytes = 0;
        pageBytes = 0;
    }

    static byte[] read(SeekableByteChannel file, long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        new DataInputStream(Channels.newInputStream(file.position(position))).readFully(bytes);
        return bytes;
    }
}
