package org.entente.federation.privacy;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.function.BooleanSupplier;

/**
 * Draws k with a probability in proportion to exp(−k²/2σ²), by the rejection sampler of Canonne, Kamath and Steinke.
 * It uses integers alone, so the distribution is exact: rounded floating-point noise leaks through its low bits.
 */
final class DiscreteGaussian implements NoiseSampler {
    private final SecureRandom random;
    private final ByteBuffer pool = ByteBuffer.allocate(4096).position(4096);

    DiscreteGaussian(SecureRandom random) {
        this.random = random;
    }

    /** A discrete Laplace draw of scale σ, kept with the probability exp(−x²/2), where x = ||k| − σ|/σ. */
    @Override
    public long sample(long sigma) {
        BigInteger twiceVariance = BigInteger.valueOf(sigma).pow(2).shiftLeft(1);
        while (true) {
            long candidate = laplace(sigma);
            BigInteger[] exponent =
                    BigInteger.valueOf(Math.abs(candidate) - sigma).pow(2).divideAndRemainder(twiceVariance);
            long whole = exponent[0].longValueExact();
            if (run(whole) == whole && decays(() -> below(twiceVariance).compareTo(exponent[1]) < 0)) {
                return candidate;
            }
        }
    }

    /** In proportion to exp(−|k|/scale). */
    private long laplace(long scale) {
        while (true) {
            long remainder = below(scale);
            if (decays(() -> below(scale) < remainder)) {
                long magnitude = remainder + scale * run(Long.MAX_VALUE);
                boolean negative = below(2) == 0;
                if (magnitude != 0 || !negative) {
                    return negative ? -magnitude : magnitude;
                }
            }
        }
    }

    /** How many coins of probability 1/e come up in a row, up to {@code most}. */
    private long run(long most) {
        long length = 0;
        while (length < most && decays(() -> true)) {
            length++;
        }
        return length;
    }

    /** A coin of probability exp(−p) from one of probability p: the first failure of p/1, p/2, p/3 … is an odd one. */
    private boolean decays(BooleanSupplier coin) {
        long k = 1;
        while ((k == 1 || below(k) == 0) && coin.getAsBoolean()) {
            k++;
        }
        return k % 2 == 1;
    }

    private long below(long bound) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(bound - 1);
        while (true) {
            long value = 0;
            for (int drawn = 0; drawn < bits; drawn += Byte.SIZE) {
                value = value << Byte.SIZE | nextByte();
            }
            value &= (1L << bits) - 1;
            if (value < bound) {
                return value;
            }
        }
    }

    private BigInteger below(BigInteger bound) {
        byte[] bytes = new byte[bound.bitLength() / Byte.SIZE + 1];
        while (true) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) nextByte();
            }
            BigInteger value = new BigInteger(1, bytes).shiftRight(bytes.length * Byte.SIZE - bound.bitLength());
            if (value.compareTo(bound) < 0) {
                return value;
            }
        }
    }

    private int nextByte() {
        if (!pool.hasRemaining()) {
            random.nextBytes(pool.array());
            pool.rewind();
        }
        return Byte.toUnsignedInt(pool.get());
    }
}
