package org.entente.federation.analysis.regression;

import org.entente.federation.member.WarningKind;

/** What all members of a regression's session are warned of. */
enum RegressionWarning implements WarningKind {
    NOT_CONVERGED("The fit stopped at maxRounds before it converged, so it has no intervals. Raise maxRounds."),
    ROWS_LEFT_OUT(
            "%s of %s rows are left out, since they lack a value in %s. To keep them, leave such columns out or set missing to mean."),
    LEVELS_MERGED(
            "In column '%s', these are merged into the level '%s': %s. Outside some member, too few rows would have been"
                    + " left in a level, and the sums would have shown them."),
    UNNAMED_LEVELS(
            "In column '%s', rows whose level is missing, or too rare for any site to name, form the level '%s'."),
    ONE_LEVEL("Column '%s' is left out: the rows that are used have only one level in it."),
    DETERMINED("The fit leaves out %s: it is constant, or other columns determine it (it is collinear with them)."),
    WEIGHTED_CLASSES(
            "The classes of column '%s' are weighted, so the intercept and the probabilities are not those of the real"
                    + " shares, and only robust: true gives valid intervals."),
    FEW_EVENTS(
            "Column '%s' has %s rows of the rarer outcome for %s coefficients. With fewer than 5 for each, estimates are too"
                    + " large and intervals unreliable. Use fewer columns, or give C."),
    OVERDISPERSED(
            "The counts in column '%s' vary far more than Poisson's law allows, so the intervals are too narrow. Set robust to true."),
    FRACTIONAL_COUNTS(
            "Column '%s' holds numbers that are not whole, so it is no count, and only robust: true gives valid intervals."),
    GROUPED_ROWS(
            "The intervals take the rows to be independent. If column '%s' gives one person several rows, they are too narrow."),
    VALIDATION_UNSETTLED("Without %s, the fit did not converge, so the figures for that site are rough.");

    private final String wording;

    RegressionWarning(String wording) {
        this.wording = wording;
    }

    @Override
    public String wording() {
        return wording;
    }
}
