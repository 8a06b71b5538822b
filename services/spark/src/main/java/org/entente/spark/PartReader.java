package org.entente.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.entente.participant.dataset.lake.LakeFile;
import org.entente.participant.dataset.lake.LakePart;
import org.entente.svm.read.FileParts;
import org.entente.svm.read.FileParts.ReadPart;
import org.entente.svm.read.ReadLimits;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.UnreadableFile;

/** Reads a part of a lake's file in an executor, with the readers of uploads. */
record PartReader(LakeFiles files, Map<String, String> options, int maxColumns) implements Serializable {

    /** A part is held in one array. */
    static final long MOST_BYTES = 1L << 30;

    interface Step<T> {
        T run() throws IOException;
    }

    ReadPart read(LakePart part) {
        String place = part.from() == 0 || files.isParquet()
                ? ""
                : "Lines count from its byte " + part.from() + ", with the header as the first. ";
        return blaming(part.file(), place, () -> {
            files.requireUnchanged(part.file());
            ReadPart read = files.isParquet()
                    ? FileParts.readParquet(
                            new LakeChannel(files, part.file()),
                            (int) part.from(),
                            (int) part.to(),
                            options(part.layout()),
                            limits())
                    : readText(part);
            // It may have been written to meanwhile.
            files.requireUnchanged(part.file());
            return read;
        });
    }

    /** Gives a failure of the step the file's name. */
    static <T> T blaming(LakeFile file, String place, Step<T> step) {
        try {
            return step.run();
        } catch (UnreadableFile e) {
            String remedy = e.tooLarge() ? " In a lake, write smaller files, or CSV that is not compressed." : "";
            throw new LakeFault(file.name(), "cannot be read", place + e.getMessage() + remedy);
        } catch (IOException e) {
            throw new LakeFault(file.name(), "cannot be read", e.toString());
        }
    }

    ReadOptions options(Map<String, String> layout) {
        Map<String, String> all = new HashMap<>(options);
        all.putAll(layout);
        all.put("format", files.folder().format());
        return ReadOptions.parse(all);
    }

    ReadLimits limits() {
        return new ReadLimits(MOST_BYTES, maxColumns);
    }

    private ReadPart readText(LakePart part) throws IOException {
        try (FSDataInputStream in = files.open(part.file())) {
            var header = new ByteArrayInputStream(in.readNBytes(part.headerBytes()));
            in.seek(part.from());
            InputStream piece = BoundedInputStream.builder()
                    .setInputStream(in)
                    .setMaxCount(part.to() - part.from())
                    .get();
            return FileParts.readText(new SequenceInputStream(header, piece), options(part.layout()), limits());
        }
    }
}
