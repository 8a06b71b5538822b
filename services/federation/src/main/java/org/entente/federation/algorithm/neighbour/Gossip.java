package org.entente.federation.algorithm.neighbour;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.federation.algorithm.Description;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.Topic;
import org.entente.federation.spec.Parameter;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.Graph;
import org.entente.svm.linear.Row;
import org.entente.svm.simd.Simd;

/**
 * What the two stochastic methods share. In each round they draw a batch of rows and average their vector with the
 * neighbours'. Their result is a running mean of those vectors.
 */
@API(status = API.Status.INTERNAL)
public final class Gossip {
    private static final int DEFAULT_MAX_ROUNDS = 20_000;
    private static final String DISCLOSES = "Each neighbour sees this site's vector in every round, unmasked. Two"
            + " successive vectors reveal a weighted sum of the rows in one batch: with one row a step, or one row"
            + " inside the margin, that row. All members see sums of the vectors and losses.";

    private static final int DEFAULT_BATCH = 32;
    private static final int FEWEST_ROWS_TO_HIDE_AMONG = 10;
    private static final double RECENCY = 3;

    private final Setting setting;
    private final int[] rows;
    private final long seed;
    private final double[] average;
    private final Plateau plateau;

    public Gossip(Setting setting) {
        this.setting = setting;
        byte[] signs = setting.problem().signs();
        this.rows = IntStream.range(0, signs.length).filter(i -> signs[i] != 0).toArray();
        this.seed = privateSeed(setting);
        this.average = setting.memory().untilRowsChange(new double[setting.dimension()]);
        this.plateau = new Plateau(setting);
    }

    public static Description describe(String name, String summary, Parameter... parameters) {
        return new Description(
                name,
                summary,
                List.of(parameters),
                DISCLOSES,
                false,
                spec -> batchSize(spec) < FEWEST_ROWS_TO_HIDE_AMONG,
                DEFAULT_MAX_ROUNDS,
                false);
    }

    /** The rows that batches are drawn from. */
    public int rows() {
        return rows.length;
    }

    /** Draws rows without replacement. The shuffle is then undone, so that a resumed run draws the same ones. */
    public int[] batch(int round) {
        SplittableRandom random = Chance.of(seed, setting.seat().self(), round);
        int[] places = new int[Math.min(batchSize(setting.spec()), rows.length)];
        int[] batch = new int[places.length];
        for (int k = 0; k < batch.length; k++) {
            places[k] = random.nextInt(k, rows.length);
            batch[k] = rows[places[k]];
            rows[places[k]] = rows[k];
        }
        for (int k = batch.length - 1; k >= 0; k--) {
            rows[places[k]] = batch[k];
        }
        return batch;
    }

    /** The mean with the round's neighbours, by Metropolis weights, which are doubly stochastic on any graph. */
    public Flow<double[]> mix(int round, double[] own) {
        Seat seat = setting.seat();
        Graph graph = seat.topology().at(round);
        return setting.links().exchange(round, own.length, neighbour -> own).map(arrived -> {
            double[] mixed = own.clone();
            arrived.forEach((neighbour, theirs) -> {
                double weight = 1.0 / (1 + Math.max(graph.degree(seat.self()), graph.degree(neighbour)));
                Simd.add(mixed, weight, theirs);
                Simd.add(mixed, -weight, own);
            });
            return mixed;
        });
    }

    /** Adds an iterate to the mean over time, in which round t weighs t³: the first, long steps soon fade. */
    public void record(int round, double[] iterate) {
        Arithmetic.moveTowards(average, (RECENCY + 1) / (round + RECENCY), iterate);
    }

    public double[] average() {
        return average;
    }

    public Plateau plateau() {
        return plateau;
    }

    /** Sums the pooled objective at {@code common}, and settles once it has stopped changing. */
    public Flow<?> review(int round, double[] common, Standing standing) {
        return Flow.sum(Topic.TRAINING, setting.problem().loss(common)).map(loss -> {
            double objective = Standing.regulariser(common) + setting.task().c() * loss[0];
            standing.offer(common, objective);
            if (plateau.reached(round, objective)) {
                standing.settle();
            }
            return true;
        });
    }

    /** The session's seed mixed with the rows, so that a neighbour cannot tell which of them a batch holds. */
    private static long privateSeed(Setting setting) {
        long seed = setting.seat().seed();
        double[] probe = new SplittableRandom(seed).doubles(setting.dimension()).toArray();
        Row row = setting.problem().rows().view();
        for (int i = 0; i < setting.problem().rows().count(); i++) {
            seed = 31 * seed + Double.doubleToLongBits(row.at(i).dot(probe));
        }
        return seed;
    }

    private static int batchSize(SessionSpec spec) {
        return Objects.requireNonNullElse(spec.batchSize(), DEFAULT_BATCH);
    }
}
