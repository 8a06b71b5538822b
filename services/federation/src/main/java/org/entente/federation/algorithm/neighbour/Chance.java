package org.entente.federation.algorithm.neighbour;

import java.util.SplittableRandom;
import org.apiguardian.api.API;

/** Makes random generators that give the same draws after a restart, and at every member that knows the seed. */
@API(status = API.Status.INTERNAL)
public final class Chance {
    private Chance() {}

    public static SplittableRandom of(long seed, int member, int round) {
        long stream = new SplittableRandom(seed).nextLong() + ((long) member << Integer.SIZE) + round;
        return new SplittableRandom(new SplittableRandom(stream).nextLong());
    }
}
