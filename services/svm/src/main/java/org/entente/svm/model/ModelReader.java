package org.entente.svm.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.KernelMap;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.encode.RandomFeatures;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ModelWriter} wrote. No count can make it allocate for more than the bytes that are left. */
final class ModelReader {
    private final ByteBuffer in;

    private ModelReader(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    static Model read(byte[] bytes) {
        try {
            return new ModelReader(bytes).model();
        } catch (BufferUnderflowException e) {
            throw new InvalidModel("it is cut short");
        } catch (IllegalArgumentException e) {
            throw new InvalidModel(String.valueOf(e.getMessage()));
        }
    }

    private Model model() {
        if (in.getInt() != ModelWriter.MAGIC || in.getInt() != ModelWriter.VERSION) {
            throw new InvalidModel("it is not in version " + ModelWriter.VERSION + " of the format");
        }
        Encoding encoding = encoding();
        Target target = new Target(
                text(), list(this::text), list(this::text), flag() ? Multiclass.ONE_VS_ONE : Multiclass.ONE_VS_REST);
        List<double[]> classifiers = list(this::vector);
        List<Calibration.Sigmoid> sigmoids = list(() -> new Calibration.Sigmoid(in.getDouble(), in.getDouble()));
        if (in.hasRemaining()) {
            throw new InvalidModel("bytes follow its end");
        }
        return new Model(encoding, target, classifiers, sigmoids.isEmpty() ? null : new Calibration(sigmoids));
    }

    private Encoding encoding() {
        return switch (in.get()) {
            case ModelWriter.NAMED -> new Encoding(list(this::feature), false, kernel());
            case ModelWriter.INDEXES_LISTED -> new Encoding(list(this::feature), true, kernel());
            case ModelWriter.INDEX_RANGE -> new Encoding(Feature.indexes(in.getInt(), in.getInt()), true, kernel());
            default -> throw new InvalidModel("its features are of an unknown kind");
        };
    }

    private Feature feature() {
        String column = text();
        return flag()
                ? new Feature.Level(column, text())
                : new Feature.Numeric(column, in.getDouble(), in.getDouble(), in.getDouble());
    }

    private @Nullable KernelMap kernel() {
        return switch (in.get()) {
            case ModelWriter.LINEAR -> null;
            case ModelWriter.RANDOM_FEATURES -> new RandomFeatures(in.getDouble(), in.getInt(), in.getLong());
            case ModelWriter.LANDMARKS -> new Landmarks(in.getDouble(), list(this::vector));
            default -> throw new InvalidModel("its kernel is of an unknown kind");
        };
    }

    private <T> List<T> list(Supplier<T> item) {
        return Stream.generate(item).limit(count(Integer.BYTES)).toList();
    }

    private double[] vector() {
        double[] vector = new double[count(Double.BYTES)];
        in.asDoubleBuffer().get(vector);
        in.position(in.position() + vector.length * Double.BYTES);
        return vector;
    }

    private String text() {
        byte[] bytes = new byte[count(1)];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    private boolean flag() {
        return in.get() != 0;
    }

    private int count(int leastBytesEach) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining() / leastBytesEach) {
            throw new BufferUnderflowException();
        }
        return count;
    }
}
