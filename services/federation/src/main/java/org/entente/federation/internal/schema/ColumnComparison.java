package org.entente.federation.internal.schema;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * One column of numbers at this site, beside the same column at all the others. Sites of different patients differ by a
 * deviation or two, and by far more in sparse or long-tailed columns, so each rule asks for the mark of its own fault.
 */
record ColumnComparison(String name, ColumnProfile own, OtherSites others) {
    static final int FEWEST_CELLS = 10;

    private static final double NEARLY_EMPTY = 0.05;
    private static final double MOSTLY_FILLED = 0.8;
    /** No two groups of patients differ by such a factor, in a column whose values are mostly above its lowest. */
    private static final double CLEAR_FACTOR = 7;
    /** The pound and the inch are a little over twice their metric units. */
    private static final double LEAST_FACTOR = 1.8;
    /** A site whose unit has more of the federation's rows than this is not the one to change. */
    private static final double CLEAR_MAJORITY = 0.6;

    /**
     * The federation's figures less this site's part.
     *
     * @param variance NaN if it is not known
     */
    record OtherSites(double rows, double cells, double mean, double variance) {}

    Optional<String> warning() {
        if (own.cells() == 0
                || (own.cells() < NEARLY_EMPTY * own.rows() && others.cells > MOSTLY_FILLED * others.rows)) {
            return say("is empty in " + (own.cells() == 0 ? "all" : "nearly all") + " of this site's training rows, so"
                    + " the other sites' mean stands in for it. Fill it in, or put it in exclude.");
        }
        if (2 * own.cells() < FEWEST_CELLS || others.cells < FEWEST_CELLS) {
            return Optional.empty();
        }
        if (own.lowest() == 0 && (own.highest() == 0 ? othersAreNeverZero() : zerosStandApart())) {
            return say("is 0 in " + Math.round(100 * own.shareAtLowest())
                    + "% of this site's cells, and its mean at the"
                    + " other sites is " + rounded(others.mean) + ". If 0 stands for not measured, leave those cells"
                    + " empty, since the model takes them for measurements.");
        }
        if (own.cells() < FEWEST_CELLS || own.shareAtLowest() > 0.5 || !(unitDiffers() || spreadDiffers())) {
            return Optional.empty();
        }
        return say("may be in another unit here than at other sites: its mean is " + rounded(own.mean()) + " and its"
                + " deviation " + rounded(deviation()) + " here, against a mean of " + rounded(others.mean)
                + (Double.isNaN(others.variance) ? "" : " and a deviation of " + rounded(othersDeviation()))
                + " elsewhere. "
                + (percentAgainstFraction()
                        ? "One may be a percentage and the other a fraction: a cell of 50% is read as 0.5."
                        : "Agree on one unit, and check for codes such as 999 that stand for missing."));
    }

    private boolean othersAreNeverZero() {
        if (Double.isNaN(others.variance)) {
            return others.mean > FEWEST_CELLS;
        }
        // A flag that is 0 at one site, such as the sex in a women's clinic, has the variance of 0s and 1s.
        boolean flag = Math.abs(others.variance - others.mean * (1 - others.mean)) < 0.01 && others.mean < 1.001;
        return !flag && others.mean > 1.5 * othersDeviation();
    }

    /** Whether the other cells keep well away from 0, and the other sites' mean is more like theirs than chance allows. */
    private boolean zerosStandApart() {
        double share = 1 - own.shareAtLowest();
        double mean = own.mean() / share;
        double variance = own.squaresAround(0) / own.cells() / share - mean * mean;
        boolean measured = own.highest() > 1 + own.lowestPositive() || own.highest() != Math.rint(own.highest());
        boolean apart = own.lowestPositive() > 0.15 * mean && mean * mean > 9 * variance;
        double shortfall = others.mean - own.mean();
        return measured
                && apart
                && share * own.cells() >= FEWEST_CELLS
                && others.mean > othersDeviation()
                && own.shareAtLowest() >= 0.05
                && others.mean < LEAST_FACTOR * mean
                && shortfall > (mean - own.mean()) / 3
                && shortfall > 2.5 * deviation() / Math.sqrt(own.cells());
    }

    /** For amounts, whose mean a change of unit multiplies. */
    private boolean unitDiffers() {
        if (!amounts()) {
            return false;
        }
        double factor = Math.max(own.mean() / others.mean, others.mean / own.mean());
        double gap = Math.abs(own.mean() - others.mean) / Math.max(deviation(), othersDeviation());
        // A change of unit leaves the deviation the same share of the mean, unless it moves the zero too, as °F does.
        double shapes = (deviation() / own.mean()) / (othersDeviation() / others.mean);
        boolean sameShape = shapes > 1 / 1.5 && shapes < 1.5;
        return (factor >= LEAST_FACTOR && gap >= (sameShape ? 2 : 4))
                || (own.mean() > others.mean ? factor >= CLEAR_FACTOR : outnumberedByALargerUnit());
    }

    /**
     * The others' rows may be a mixture of this site's unit and one that is k times as large. Their mean and mean square
     * give k and the mixture's shares, and so tell whether this site or another is the odd one.
     */
    private boolean outnumberedByALargerUnit() {
        double means = others.mean / own.mean();
        double squares = (othersDeviation() * othersDeviation() + others.mean * others.mean)
                / (own.squaresAround(0) / own.cells());
        double k = Math.max(means, (squares - 1) / (means - 1) - 1);
        double larger = (means - 1) / (k - 1);
        boolean majority = own.cells() + (1 - larger) * others.cells > CLEAR_MAJORITY * (own.cells() + others.cells);
        return means >= CLEAR_FACTOR / 2 && k >= CLEAR_FACTOR && (larger > 0.75 || !majority);
    }

    /** For values around 0, such as differences, whose unit shows only in their spread. */
    private boolean spreadDiffers() {
        if (Double.isNaN(others.variance) || others.variance == 0 || own.lowest() >= 0 || own.highest() <= 0) {
            return false;
        }
        return own.meanDistance() > CLEAR_FACTOR * othersDeviation()
                || othersDeviation() > 2 * CLEAR_FACTOR * deviation();
    }

    private boolean amounts() {
        return own.mean() > 0 && others.mean > 0 && (own.lowest() >= 0 || own.mean() > deviation());
    }

    private boolean percentAgainstFraction() {
        double smaller = Math.min(own.mean(), others.mean);
        double larger = Math.max(own.mean(), others.mean);
        return amounts() && smaller <= 1 && larger <= 100 && larger > 50 * smaller && larger < 200 * smaller;
    }

    private double deviation() {
        return Math.sqrt(own.variance());
    }

    /** Where it is not known, it is taken to be the same share of the mean as here. */
    private double othersDeviation() {
        return Double.isNaN(others.variance) ? deviation() * others.mean / own.mean() : Math.sqrt(others.variance);
    }

    private Optional<String> say(String finding) {
        return Optional.of("Column '" + name + "' " + finding);
    }

    private static String rounded(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : "too large";
    }
}
