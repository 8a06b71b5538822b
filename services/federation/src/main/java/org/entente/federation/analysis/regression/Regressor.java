package org.entente.federation.analysis.regression;

import java.util.function.IntToDoubleFunction;
import org.entente.svm.encode.Feature;
import org.jspecify.annotations.Nullable;

/**
 * What one coefficient multiplies: some encoded features less some others, where the bias counts as the last feature.
 * A merged level is the bias less the levels that were not merged, so it also holds the rows that have no named level.
 *
 * @param site the member whose rows alone it applies to, or {@link #EVERY_SITE}
 * @param mean with {@code scale}, how a column of numbers was standardised
 * @param ridge the penalty's curvature for it when C is 1
 */
record Regressor(
        @Nullable String column,
        @Nullable String level,
        @Nullable String reference,
        int[] added,
        int[] subtracted,
        int site,
        double mean,
        double scale,
        double ridge) {

    static final int EVERY_SITE = -1;
    private static final int[] NONE = {};

    static Regressor intercept(int bias) {
        return new Regressor(null, null, null, new int[] {bias}, NONE, EVERY_SITE, 0, 1, 0);
    }

    /** With {@code rawPenalty}, the ridge is on the coefficient in raw units, although the feature is standardised. */
    static Regressor of(Feature feature, int position, boolean rawPenalty) {
        if (feature instanceof Feature.Numeric number) {
            double ridge = rawPenalty ? 1 / (number.scale() * number.scale()) : 1;
            return new Regressor(
                    number.column(),
                    null,
                    null,
                    new int[] {position},
                    NONE,
                    EVERY_SITE,
                    number.mean(),
                    number.scale(),
                    ridge);
        }
        return level(feature.column(), ((Feature.Level) feature).level(), new int[] {position}, NONE);
    }

    static Regressor level(String column, String level, int[] added, int[] subtracted) {
        return new Regressor(column, level, null, added, subtracted, EVERY_SITE, 0, 1, 1);
    }

    static Regressor site(String column, String name, int member, int bias) {
        return new Regressor(column, name, null, new int[] {bias}, NONE, member, 0, 1, 1);
    }

    Regressor comparedWith(@Nullable String other) {
        return new Regressor(column, level, other, added, subtracted, site, mean, scale, ridge);
    }

    boolean appliesAt(int member) {
        return site == EVERY_SITE || site == member;
    }

    /** This regressor's entry, from a vector with one for each feature. */
    double pick(IntToDoubleFunction byFeature) {
        double sum = 0;
        for (int feature : added) {
            sum += byFeature.applyAsDouble(feature);
        }
        for (int feature : subtracted) {
            sum -= byFeature.applyAsDouble(feature);
        }
        return sum;
    }

    /** For a message. */
    String described() {
        return (level == null ? "" : "level '" + level + "' of ")
                + (column == null ? "the intercept" : "column '" + column + "'");
    }
}
