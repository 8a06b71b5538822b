package org.entente.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.entente.participant.dataset.lake.LakeFile;
import org.entente.participant.dataset.lake.LakePart;
import org.entente.svm.read.FileParts;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.Reading;
import org.entente.svm.read.UnreadableFile;
import org.entente.svm.table.Table;

/** Cuts a file into parts of about {@code partBytes}, in an executor: Parquet between row groups, CSV between records. */
record FileSplitter(PartReader reader, long partBytes) implements Serializable {

    /** The records from which the layout of a CSV file is learnt. */
    private static final int SAMPLE_RECORDS = 200;

    private static final int LARGEST_SAMPLE = 16 << 20;
    private static final Set<String> LAYOUT = Set.of("separator", "quote");

    List<LakePart> split(LakeFile file) {
        return PartReader.blaming(file, "", () -> {
            reader.files().requireUnchanged(file);
            if (reader.files().isParquet()) {
                return rowGroups(file);
            }
            return file.bytes() <= partBytes ? whole(file) : records(file);
        });
    }

    private List<LakePart> rowGroups(LakeFile file) throws IOException {
        FileParts.ParquetLayout layout = FileParts.layout(new LakeChannel(reader.files(), file), reader.limits());
        long[] rows = layout.groupRows();
        List<LakePart> parts = new ArrayList<>();
        int from = 0;
        double taken = 0;
        for (int group = 0; group < rows.length; group++) {
            double bytes = (double) rows[group] * layout.columns() * Double.BYTES;
            if (bytes > PartReader.MOST_BYTES) {
                throw new LakeFault(
                        file.name(),
                        "has a row group over the limit of " + PartReader.MOST_BYTES / Double.BYTES + " cells",
                        "Write it with smaller row groups.");
            }
            if (taken > 0 && taken + bytes > (double) partBytes) {
                parts.add(new LakePart(file, from, group, 0, Map.of()));
                from = group;
                taken = 0;
            }
            taken += bytes;
        }
        parts.add(new LakePart(file, from, rows.length, 0, Map.of()));
        return parts;
    }

    /** A file stays whole if its start does not show that each piece can be read after its first record alone. */
    private List<LakePart> records(LakeFile file) throws IOException {
        byte[] start;
        try (InputStream in = reader.files().open(file)) {
            start = in.readNBytes(LARGEST_SAMPLE);
        }
        String quote = reader.options().getOrDefault("quote", "double").toLowerCase(Locale.ROOT);
        List<Long> ends = RecordEnds.in(new ByteArrayInputStream(start), quote.equals("double"), 1, SAMPLE_RECORDS);
        if (!isPlainText(start) || !(quote.equals("double") || quote.equals("none")) || ends.size() < 2) {
            return whole(file);
        }
        Reading sample;
        try {
            var text = new ByteArrayInputStream(start, 0, Math.toIntExact(ends.get(ends.size() - 1)));
            // Only the layout is wanted, and a few cells may leave doubts that a whole part settles.
            sample = FileParts.readText(text, reader.options(Map.of("footer", "0", "text", "*")), reader.limits())
                    .reading();
        } catch (UnreadableFile toldWithItsLineLater) {
            return whole(file);
        }
        Map<String, String> layout = new HashMap<>(Map.of("quote", quote));
        sample.guesses().stream()
                .filter(guess -> LAYOUT.contains(guess.option()))
                .forEach(guess -> layout.put(guess.option(), guess.value()));
        int above = ends.size() - sample.table().rows();
        if (above < 0
                || !quote.equals(layout.get("quote"))
                || (above > 0 && !isAllHeader(start, ends.get(above - 1), sample.table()))) {
            return whole(file);
        }
        if (!reader.options().containsKey("header") && above <= 1) {
            layout.put("header", String.valueOf(above == 1));
        }
        return pieces(file, above == 0 ? 0 : Math.toIntExact(ends.get(above - 1)), layout);
    }

    /** A comment among the sample's rows counts as a record above them, and would put a row into every piece's header. */
    private boolean isAllHeader(byte[] start, long length, Table sample) throws IOException {
        try {
            var text = new ByteArrayInputStream(start, 0, Math.toIntExact(length));
            ReadOptions options = reader.options(Map.of(
                    "footer", "0", "text", "*", "header", reader.options().getOrDefault("header", "true")));
            Table alone =
                    FileParts.readText(text, options, reader.limits()).reading().table();
            return alone.rows() == 0 && sample.find(alone.columns().get(0).name()) == 0;
        } catch (UnreadableFile e) {
            return false;
        }
    }

    private List<LakePart> pieces(LakeFile file, int headerBytes, Map<String, String> layout) throws IOException {
        List<Long> cuts;
        try (InputStream in = reader.files().open(file)) {
            cuts = RecordEnds.in(
                    in, "double".equals(layout.get("quote")), Math.max(partBytes, 2L * headerBytes), Integer.MAX_VALUE);
        }
        // A short last piece might hold nothing but the footer.
        cuts.removeIf(cut -> file.bytes() - cut < partBytes / 2);
        Map<String, String> inner = new HashMap<>(layout);
        inner.put("footer", "0");
        List<LakePart> parts = new ArrayList<>();
        long from = 0;
        for (long cut : cuts) {
            parts.add(new LakePart(file, from, cut, from == 0 ? 0 : headerBytes, inner));
            from = cut;
        }
        parts.add(new LakePart(file, from, file.bytes(), from == 0 ? 0 : headerBytes, layout));
        return parts;
    }

    /** False for gzip, and for UTF-16, which shows by its zero bytes. */
    private static boolean isPlainText(byte[] start) {
        boolean gzip = start[0] == 0x1f && start[1] == (byte) 0x8b;
        return !gzip && IntStream.range(0, Math.min(start.length, 1 << 10)).noneMatch(at -> start[at] == 0);
    }

    private static List<LakePart> whole(LakeFile file) {
        return List.of(new LakePart(file, 0, file.bytes(), 0, Map.of()));
    }
}
