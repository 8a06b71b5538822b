package org.entente.svm.regression;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.entente.svm.digest.Digests;
import org.entente.svm.encode.EncodedRow;
import org.entente.svm.encode.Encoding;
import org.entente.svm.model.Calibration;
import org.entente.svm.model.InvalidModel;
import org.entente.svm.model.Model;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Target;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * All that a regression needs to predict, and nothing of where it came from.
 *
 * @param scorer the encoding and the weights. For a logistic regression it is a whole classifier, whose probabilities
 *     are the regression's. For the others only its label and its one score mean anything
 * @param exposure the column that multiplies a Poisson regression's rate
 * @param time the column with a Cox regression's times
 * @param sites empty unless each site has an intercept of its own
 */
public record RegressionModel(
        Family family,
        Model scorer,
        @Nullable String exposure,
        @Nullable String time,
        List<SiteEffect> sites) {

    /** "ENTR". */
    private static final int MAGIC = 0x454E5452;

    private static final int VERSION = 1;
    private static final List<String> STAND_IN_CLASSES = List.of("less", "more");

    @JsonClassDescription("What is added to the scores of one site's rows.")
    public record SiteEffect(
            @JsonPropertyDescription("The member.") String site,

            @JsonPropertyDescription("One for each classifier.")
            double[] offsets) {}

    public RegressionModel {
        sites = List.copyOf(sites);
        int scores = scorer.classifiers().size();
        if (scorer.encoding().kernel() != null || (family != Family.LOGISTIC && scores != 1)) {
            throw new IllegalArgumentException("a regression has no kernel, and one on numbers has one score");
        }
        if ((family == Family.COX) != (time != null) || (exposure != null && family != Family.POISSON)) {
            throw new IllegalArgumentException("time goes with cox, and exposure with poisson");
        }
        if ((family == Family.LOGISTIC) != (scorer.calibration() != null)) {
            throw new IllegalArgumentException("a logistic regression has probabilities, and no other does");
        }
        if (exposure != null
                && (exposure.isBlank()
                        || scorer.encoding().indexed()
                        || scorer.encoding().features().stream()
                                .anyMatch(feature -> Names.key(feature.column()).equals(Names.key(exposure))))) {
            throw new IllegalArgumentException("the exposure must be a named column, and no feature");
        }
        if (time != null && time.isBlank()) {
            throw new IllegalArgumentException("the time must be a named column");
        }
        if (sites.stream().anyMatch(site -> site.offsets.length != scores || !EncodedRow.inRange(site.offsets))) {
            throw new IllegalArgumentException("each site needs " + scores + " offsets, all within ±1e100");
        }
    }

    /** The scorer of a logistic regression. */
    public static Model classifier(Encoding encoding, Target target, List<double[]> weights) {
        var logistic = new Calibration(Collections.nCopies(weights.size(), new Calibration.Sigmoid(1, 0)));
        return new Model(encoding, target, weights, logistic);
    }

    /** The target of a scorer that tells no classes apart. {@code events} are the labels that count as 1, if any. */
    public static Target numberTarget(String label, List<String> events) {
        return new Target(label, STAND_IN_CLASSES, events, Multiclass.ONE_VS_REST);
    }

    public boolean classifies() {
        return family == Family.LOGISTIC;
    }

    /** The scorer with that site's intercept. A site that took no part gets the mean of the members' intercepts. */
    public Model scorerAt(String site) {
        if (sites.isEmpty()) {
            return scorer;
        }
        List<SiteEffect> averaged = hasInterceptOf(site)
                ? sites.stream().filter(effect -> effect.site.equals(site)).toList()
                : sites;
        List<double[]> shifted =
                scorer.classifiers().stream().map(double[]::clone).toList();
        for (SiteEffect effect : averaged) {
            for (int k = 0; k < shifted.size(); k++) {
                shifted.get(k)[scorer.encoding().width()] += effect.offsets[k] / averaged.size();
            }
        }
        return new Model(scorer.encoding(), scorer.target(), shifted, scorer.calibration());
    }

    public boolean hasInterceptOf(String site) {
        return sites.stream().anyMatch(effect -> effect.site.equals(site));
    }

    /** The canonical, versioned bytes: big-endian, with a length before each part, and the scorer last. */
    public byte[] toBytes() {
        List<byte[]> parts = new ArrayList<>();
        Stream.of(family.name(), requireNonNullElse(exposure, ""), requireNonNullElse(time, ""))
                .forEach(text -> parts.add(text.getBytes(UTF_8)));
        for (SiteEffect effect : sites) {
            ByteBuffer offsets = ByteBuffer.allocate(effect.offsets.length * Double.BYTES);
            Arrays.stream(effect.offsets).forEach(offset -> offsets.putDouble(offset + 0.0));
            parts.add(effect.site.getBytes(UTF_8));
            parts.add(offsets.array());
        }
        parts.add(scorer.toBytes());
        int size = parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum();
        ByteBuffer out = ByteBuffer.allocate(3 * Integer.BYTES + size)
                .putInt(MAGIC)
                .putInt(VERSION)
                .putInt(sites.size());
        parts.forEach(part -> out.putInt(part.length).put(part));
        return out.array();
    }

    /** Whether these bytes claim to be a regression's, and not an SVM's. */
    public static boolean isOne(byte[] bytes) {
        return bytes.length >= Integer.BYTES && ByteBuffer.wrap(bytes).getInt() == MAGIC;
    }

    /** Reads {@link #toBytes()} back, or throws {@link InvalidModel}. */
    public static RegressionModel fromBytes(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            if (in.getInt() != MAGIC || in.getInt() != VERSION) {
                throw new InvalidModel("it is not in version " + VERSION + " of the format of regressions");
            }
            int siteCount = in.getInt();
            Family family = Family.valueOf(text(in));
            String exposure = text(in);
            String time = text(in);
            List<SiteEffect> sites = new ArrayList<>();
            while (sites.size() < siteCount) {
                sites.add(new SiteEffect(text(in), numbers(in)));
            }
            return new RegressionModel(
                    family,
                    Model.fromBytes(part(in)),
                    exposure.isEmpty() ? null : exposure,
                    time.isEmpty() ? null : time,
                    sites);
        } catch (BufferUnderflowException e) {
            throw new InvalidModel("it is cut short");
        } catch (IllegalArgumentException e) {
            throw new InvalidModel(String.valueOf(e.getMessage()));
        }
    }

    /** The SHA-256 of {@link #toBytes()}, in hexadecimal. */
    public String sha256() {
        return HexFormat.of().formatHex(Digests.sha256().digest(toBytes()));
    }

    private static String text(ByteBuffer in) {
        return new String(part(in), UTF_8);
    }

    private static double[] numbers(ByteBuffer in) {
        byte[] part = part(in);
        double[] numbers = new double[part.length / Double.BYTES];
        ByteBuffer.wrap(part).asDoubleBuffer().get(numbers);
        return numbers;
    }

    private static byte[] part(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] part = new byte[length];
        in.get(part);
        return part;
    }
}
