package org.entente.benchmark.simulator;

import java.util.Random;
import org.entente.federation.protocol.Effect;

/**
 * Decides at random which faults one run meets. Crashes and vanished frames have a budget, so that in the end
 * everything heals.
 */
final class FaultInjector {
    private final Random random;
    private final double loss;
    private final double duplication;
    private final double crashRate;
    private int crashesLeft;
    private int vanishingsLeft;

    private FaultInjector(
            Random random, double loss, double duplication, double crashRate, int crashes, int vanishings) {
        this.random = random;
        this.loss = loss;
        this.duplication = duplication;
        this.crashRate = crashRate;
        this.crashesLeft = crashes;
        this.vanishingsLeft = vanishings;
    }

    static FaultInjector none(Random random) {
        return new FaultInjector(random, 0, 0, 0, 0, 0);
    }

    static FaultInjector draw(Random random) {
        return new FaultInjector(
                random,
                0.2 * random.nextDouble(),
                0.2 * random.nextDouble(),
                0.05 * Math.pow(0.01, random.nextDouble()),
                random.nextInt(7),
                random.nextInt(3));
    }

    /** Mostly short, now and then long enough for a later epoch to overtake the frame. */
    long delay() {
        return 1L + random.nextInt(happens(loss / 20) ? 3000 : 40);
    }

    /** The sender notices, and tries again. */
    boolean lost() {
        return happens(loss);
    }

    /** Whether a frame is lost after its receipt, which is worse than the transport allows. Probes mend all but END. */
    boolean vanishes() {
        return happens(0.003) && vanishingsLeft-- > 0;
    }

    boolean duplicated() {
        return happens(duplication);
    }

    /** Writes to the disk are where a crash does the most harm, so it comes far more often there. */
    boolean crashesAround(Effect effect) {
        boolean write = effect instanceof Effect.Persist || effect instanceof Effect.Publish;
        return happens(write ? 2 * crashRate + 0.02 : crashRate / 4) && crashesLeft-- > 0;
    }

    boolean takesAllDown() {
        return happens(0.1);
    }

    boolean truncatesCheckpoint() {
        return happens(0.3);
    }

    long outage() {
        return 10L + random.nextInt(random.nextBoolean() ? 500 : 30_000);
    }

    private boolean happens(double probability) {
        return random.nextDouble() < probability;
    }
}
