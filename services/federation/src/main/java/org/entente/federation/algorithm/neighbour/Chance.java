package org.entente.federation.algorithm.neighbour;

import java.util.SplittableRandom;
import org.entente.federation.flow.Seat;

/** Draws from the session's public seed, which any member can repeat, after a restart too. */
public final class Chance {
    private Chance() {}

    public static SplittableRandom of(Seat seat, int member, int round) {
        long stream = new SplittableRandom(seat.seed()).nextLong() + ((long) member << Integer.SIZE) + round;
        return new SplittableRandom(new SplittableRandom(stream).nextLong());
    }
}
