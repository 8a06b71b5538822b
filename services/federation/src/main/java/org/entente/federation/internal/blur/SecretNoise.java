package org.entente.federation.internal.blur;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A source of blur. It is seeded with the site's secret key, and stirred with all that the computation has seen. So
 * no other member can predict it, two runs that differ in anything get unrelated noise, and a session that is repeated
 * exactly gets the same noise again, which leaves nothing to average away.
 */
public final class SecretNoise {

    private final @Nullable SecureRandom random;

    /** Draws nothing but zeros. */
    public static final SecretNoise NONE = new SecretNoise(null);

    public SecretNoise(byte[] key, String site) {
        this(seeded(key, site));
    }

    private SecretNoise(@Nullable SecureRandom random) {
        this.random = random;
    }

    /** Makes all later draws depend on these numbers too. */
    public void stir(double[] numbers) {
        if (random != null) {
            ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Double.BYTES);
            bytes.asDoubleBuffer().put(numbers);
            random.setSeed(bytes.array());
        }
    }

    /** A draw from −1 to 1 for each entry, or zeros if the session has no blur. */
    public double[] uniform(int count) {
        double[] draws = new double[count];
        if (random != null) {
            ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
            random.nextBytes(bytes.array());
            Arrays.setAll(draws, at -> bytes.getInt(at * Integer.BYTES) * 0x1p-31);
        }
        return draws;
    }

    /** Multiplies each value by a factor of its own between 1 and 1 + {@code most}, which may be negative. */
    public double[] scale(double[] values, double most) {
        double[] draws = uniform(values.length);
        Arrays.setAll(values, at -> values[at] * (1 + most * Math.abs(draws[at])));
        return values;
    }

    public boolean blurs() {
        return random != null;
    }

    /** This generator takes no entropy of its own once it has a seed, and each further seed adds to the earlier ones. */
    private static SecureRandom seeded(byte[] key, String site) {
        try {
            SecureRandom random = SecureRandom.getInstance("SHA1PRNG");
            random.setSeed(key);
            random.setSeed(site.getBytes(StandardCharsets.UTF_8));
            return random;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java runtime lacks SHA1PRNG", e);
        }
    }
}
