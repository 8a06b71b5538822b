package org.entente.benchmark.papers;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmarks;
import org.entente.federation.algorithm.projection.RandomProjection;
import org.entente.federation.memory.Lockstep;
import org.entente.federation.topology.Graph;
import org.entente.federation.topology.Topology;
import org.entente.svm.encode.Encoding;
import org.entente.svm.linear.Problem;
import org.entente.svm.simd.Simd;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/** Lee and Nedić's table II, on Reuters: a complete graph, one row a round, C = 1, and their rule for stopping. */
final class DrSvm implements Lockstep.Observer {
    private static final int MAX_ROUNDS = 20_000;
    private static final int LATER = 2000;

    /** Each agent's last iterate, as it went over the wire. */
    private final double[][] x;

    private DrSvm(int agents, int dimension) {
        this.x = new double[agents][dimension];
    }

    static void run(Report report) {
        List<Table> sites = Benchmarks.sites("reuters");
        Encoding encoding = Labelled.encoding(sites, false);
        Labelled train = Labelled.of(Tables.concat(sites), encoding);
        Problem test = Labelled.of(Benchmarks.test("reuters"), encoding).problem("1");
        for (int agents : new int[] {2, 5, 10}) {
            List<Problem> problems = IntStream.range(0, agents)
                    .mapToObj(i -> train.problem("1", row -> row % agents == i))
                    .toList();
            DrSvm wire = new DrSvm(agents, test.dimension());
            Lockstep lockstep = new Lockstep(Topology.fixed(Graph.complete(agents)), 1, wire);
            Network network = new Network(
                    new RandomProjection(), Network.DEFAULTS.with("batchSize", 1), lockstep, Network.single(problems));
            int rounds = wire.runToStop(network);
            double atStop = Cloud.risk(test, wire.mean());
            network.step(LATER);
            report.print(
                    "%2d agents: stop after %d rounds with a test error of %.3f; %.3f after %d more",
                    agents, rounds, atStop, network.mean(v -> Cloud.risk(test, v)), LATER);
        }
    }

    @Override
    public void sent(int from, int to, byte[] message) {
        if (to == (from + 1) % x.length) {
            ByteBuffer.wrap(message).asDoubleBuffer().get(x[from]);
        }
    }

    /** Every agent within 1% of the mean, and no ‖x‖² changed by 0.1%. The slacks stay with their owners, unseen. */
    private int runToStop(Network network) {
        double[] before = new double[x.length];
        network.step(1);
        for (int round = 1; round < MAX_ROUNDS; round++) {
            network.step(1);
            double[] mean = mean();
            boolean stop = true;
            for (int i = 0; i < x.length; i++) {
                double cost = Simd.dot(x[i], x[i]);
                stop &= Math.abs(cost - before[i]) < 0.001 * before[i]
                        && Network.distance(x[i], mean) <= 0.01 * Math.sqrt(Simd.dot(mean, mean));
                before[i] = cost;
            }
            if (stop) {
                return round;
            }
        }
        return MAX_ROUNDS;
    }

    private double[] mean() {
        double[] mean = new double[x[0].length];
        Arrays.stream(x).forEach(own -> Simd.add(mean, 1.0 / x.length, own));
        return mean;
    }
}
