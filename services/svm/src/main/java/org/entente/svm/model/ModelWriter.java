package org.entente.svm.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.entente.svm.digest.Digests;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.IndexRange;
import org.entente.svm.encode.KernelMap;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.encode.RandomFeatures;

/** Writes a model's canonical bytes: big-endian, a count before each list, a tag before each choice, and no −0. */
final class ModelWriter {
    /** "ENTM". */
    static final int MAGIC = 0x454E544D;

    static final int VERSION = 1;

    static final int NAMED = 0;
    static final int INDEXES_LISTED = 1;
    static final int INDEX_RANGE = 2;

    static final int LINEAR = 0;
    static final int RANDOM_FEATURES = 1;
    static final int LANDMARKS = 2;

    private final DataOutputStream out;

    private ModelWriter(OutputStream target) {
        out = new DataOutputStream(new BufferedOutputStream(target));
    }

    static byte[] bytes(Model model) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ModelWriter(bytes).model(model);
        return bytes.toByteArray();
    }

    static String sha256(Model model) {
        MessageDigest digest = Digests.sha256();
        new ModelWriter(new DigestOutputStream(OutputStream.nullOutputStream(), digest)).model(model);
        return HexFormat.of().formatHex(digest.digest());
    }

    private void model(Model model) {
        try (out) {
            out.writeInt(MAGIC);
            out.writeInt(VERSION);
            features(model.encoding());
            kernel(model.encoding());
            target(model.target());
            vectors(model.classifiers());
            Calibration calibration = model.calibration();
            List<Calibration.Sigmoid> sigmoids = calibration == null ? List.of() : calibration.sigmoids();
            out.writeInt(sigmoids.size());
            for (Calibration.Sigmoid sigmoid : sigmoids) {
                numbers(sigmoid.slope(), sigmoid.offset());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void features(Encoding encoding) throws IOException {
        if (encoding.features() instanceof IndexRange range) {
            out.write(INDEX_RANGE);
            out.writeInt(range.first());
            out.writeInt(range.size());
            return;
        }
        out.write(encoding.indexed() ? INDEXES_LISTED : NAMED);
        out.writeInt(encoding.features().size());
        for (Feature feature : encoding.features()) {
            text(feature.column());
            out.writeBoolean(feature instanceof Feature.Level);
            if (feature instanceof Feature.Level level) {
                text(level.level());
            } else if (feature instanceof Feature.Numeric numeric) {
                numbers(numeric.mean(), numeric.scale(), numeric.missing());
            }
        }
    }

    private void kernel(Encoding encoding) throws IOException {
        KernelMap kernel = encoding.kernel();
        if (kernel instanceof RandomFeatures random) {
            out.write(RANDOM_FEATURES);
            numbers(random.gamma());
            out.writeInt(random.count());
            out.writeLong(random.seed());
        } else if (kernel instanceof Landmarks landmarks) {
            out.write(LANDMARKS);
            numbers(landmarks.gamma());
            vectors(landmarks.points());
        } else {
            out.write(LINEAR);
        }
    }

    private void target(Target target) throws IOException {
        text(target.column());
        texts(target.classes());
        texts(target.positiveLabels());
        out.writeBoolean(target.multiclass() == Multiclass.ONE_VS_ONE);
    }

    private void vectors(List<double[]> vectors) throws IOException {
        out.writeInt(vectors.size());
        for (double[] vector : vectors) {
            out.writeInt(vector.length);
            numbers(vector);
        }
    }

    private void numbers(double... numbers) throws IOException {
        for (double number : numbers) {
            out.writeDouble(number == 0 ? 0 : number);
        }
    }

    private void texts(List<String> texts) throws IOException {
        out.writeInt(texts.size());
        for (String text : texts) {
            text(text);
        }
    }

    private void text(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
