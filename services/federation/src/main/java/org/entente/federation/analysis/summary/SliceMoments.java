package org.entente.federation.analysis.summary;

/**
 * Some numbers' count, mean and spread.
 *
 * @param squares the sum of their squared distances from the mean
 */
record SliceMoments(double count, double mean, double squares) {
    static final SliceMoments NONE = new SliceMoments(0, 0, 0);

    /** A spread under so many of the mean's last digits is only the rounding of that mean. */
    private static final int ROUNDING_ULPS = 8;

    /** From Σd and Σd², where d is a number's distance from {@code centre}. */
    static SliceMoments around(double centre, double count, double sum, double squares) {
        return count == 0
                ? NONE
                : new SliceMoments(count, centre + sum / count, Math.max(0, squares - sum * sum / count));
    }

    SliceMoments plus(SliceMoments other) {
        if (count == 0 || other.count == 0) {
            return other.count == 0 ? this : other;
        }
        double all = count + other.count;
        double both = mean + (other.mean - mean) * other.count / all;
        return new SliceMoments(all, both, squaresAround(both) + other.squaresAround(both));
    }

    double squaresAround(double centre) {
        return squares + count * (mean - centre) * (mean - centre);
    }

    double deviation() {
        double deviation = count > 1 ? StrictMath.sqrt(squares / (count - 1)) : 0;
        return deviation > ROUNDING_ULPS * Math.ulp(mean) ? deviation : 0;
    }
}
