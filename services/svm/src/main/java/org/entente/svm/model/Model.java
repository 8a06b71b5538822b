package org.entente.svm.model;

import java.util.List;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * All that prediction needs, and nothing of where it came from. Two models are the same when their hashes are.
 *
 * @param classifiers v = (w, b), the bias last, for each of the target's contrasts
 */
public record Model(
        Encoding encoding,
        Target target,
        List<double[]> classifiers,
        @Nullable Calibration calibration) {

    public Model {
        classifiers = List.copyOf(classifiers);
        int needed = target.contrasts().size();
        if (classifiers.size() != needed
                || (calibration != null && calibration.sigmoids().size() != needed)) {
            throw new IllegalArgumentException("these classes need " + needed + " classifiers, all calibrated or none");
        }
        for (double[] classifier : classifiers) {
            if (classifier.length - 1 != encoding.width() || !EncodedRow.inRange(classifier)) {
                throw new IllegalArgumentException(
                        "each classifier needs " + encoding.width() + " weights and a bias, all within ±1e100");
            }
        }
    }

    public Model with(Calibration calibration) {
        return new Model(encoding, target, classifiers, calibration);
    }

    /** The canonical, versioned bytes: the same on every machine. */
    public byte[] toBytes() {
        return ModelWriter.bytes(this);
    }

    /** Reads {@link #toBytes()} back, or throws {@link InvalidModel}. */
    public static Model fromBytes(byte[] bytes) {
        return ModelReader.read(bytes);
    }

    /** The SHA-256 of {@link #toBytes()}, in hexadecimal. */
    public String sha256() {
        return ModelWriter.sha256(this);
    }
}
