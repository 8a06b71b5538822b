package org.entente.federation.privacy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Snapshot;
import org.entente.svm.model.Model;

/**
 * Subgradient descent with momentum on ½‖w‖²/CN + the mean loss, whose answer is the mean of its last half. It sees
 * only noised totals, so its state is the same at every member and discloses nothing more.
 */
final class NoisyDescent {
    private static final double MOMENTUM = 0.8;

    /** The longest step, times clip². */
    private static final double LONGEST_STEP = 8;

    private static final int FORMAT = 1;

    private final Model blank;
    private final double[] packedBlank;
    private final DescentPace pace;
    private final double[] point;
    private final double[] velocity;
    private final double[] mean;
    private int averaged;

    NoisyDescent(Model blank, DescentPace pace) {
        this.blank = blank;
        this.packedBlank = pack(blank.toBytes());
        this.pace = pace;
        int size = blank.classifiers().size() * (blank.encoding().width() + 1);
        point = new double[size];
        velocity = new double[size];
        mean = new double[size];
    }

    static NoisyDescent restore(Snapshot state) {
        List<double[]> vectors = state.vectors();
        double[] header = vectors.get(0);
        if (header[0] != FORMAT) {
            throw new IllegalStateException("The checkpoint has format " + header[0] + ", and needs a newer Entente");
        }
        var descent = new NoisyDescent(
                Model.fromBytes(unpack(vectors.get(1))), new DescentPace(header[1], header[2], (int) header[3]));
        descent.averaged = (int) header[4];
        Arrays.setAll(descent.point, i -> vectors.get(2)[i]);
        Arrays.setAll(descent.velocity, i -> vectors.get(3)[i]);
        Arrays.setAll(descent.mean, i -> vectors.get(4)[i]);
        return descent;
    }

    /** It holds the encoding too, which could be had again only by paying again. */
    Snapshot snapshot(int round) {
        double[] header = {FORMAT, pace.clip(), pace.rows(), pace.price(), averaged};
        return new Snapshot(round, List.of(header, packedBlank, point, velocity, mean));
    }

    Model blank() {
        return blank;
    }

    DescentPace pace() {
        return pace;
    }

    List<double[]> classifiers() {
        return split(point);
    }

    /** The step is short enough that the noise of all rounds together moves a row's score by about the margin. */
    void step(double[] totals, double deviation, double c, int round, int rounds) {
        double unit = pace.clip() / PaidNoise.GRID / pace.rows();
        double drift = StrictMath.sqrt(rounds) * deviation * unit * pace.clip() / (1 - MOMENTUM);
        double step = Math.min(LONGEST_STEP / (pace.clip() * pace.clip()), 1 / drift);
        double shrink = 1 + step / (1 - MOMENTUM) / (c * pace.rows());
        int dimension = blank.encoding().width() + 1;
        averaged = 2 * round > rounds ? averaged + 1 : 0;
        for (int i = 0; i < point.length; i++) {
            velocity[i] = MOMENTUM * velocity[i] + unit * totals[i];
            point[i] = (point[i] + step * velocity[i]) / ((i + 1) % dimension == 0 ? 1 : shrink);
            mean[i] += (point[i] - mean[i]) / Math.max(1, averaged);
        }
    }

    Model model() {
        return new Model(blank.encoding(), blank.target(), split(mean), null);
    }

    private List<double[]> split(double[] all) {
        int dimension = blank.encoding().width() + 1;
        return IntStream.range(0, all.length / dimension)
                .mapToObj(k -> Arrays.copyOfRange(all, k * dimension, (k + 1) * dimension))
                .toList();
    }

    /** The length and then the bytes, four to a number. */
    private static double[] pack(byte[] bytes) {
        ByteBuffer words = ByteBuffer.allocate(bytes.length + 2 * Integer.BYTES)
                .putInt(bytes.length)
                .put(bytes);
        return IntStream.range(0, words.capacity() / Integer.BYTES)
                .mapToDouble(i -> words.getInt(i * Integer.BYTES))
                .toArray();
    }

    private static byte[] unpack(double[] packed) {
        ByteBuffer words = ByteBuffer.allocate(packed.length * Integer.BYTES);
        Arrays.stream(packed).forEach(word -> words.putInt((int) word));
        return Arrays.copyOfRange(words.array(), Integer.BYTES, Integer.BYTES + words.getInt(0));
    }
}
