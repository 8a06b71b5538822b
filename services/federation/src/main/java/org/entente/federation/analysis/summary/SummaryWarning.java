package org.entente.federation.analysis.summary;

import org.entente.federation.member.WarningKind;

/** Where a summary leaves something out, since it would rest on too few rows. */
enum SummaryWarning implements WarningKind {
    RARE_CLASS("Some rows whose label '%s' is '%s' are left out: a site has so few of them that another member could"
            + " single them out."),
    RARE_VALUES("Column '%s' counts some values as missing: a site has so few of them that another member could work"
            + " them out."),
    NOT_BY_CLASS("Column '%s' is not shown for each class: in some class too few rows have a value in it."),
    FEW_MISSING_NUMBERS("Column '%s' lacks a value in too few rows to show how many. So that no total tells, each of"
            + " those rows counts as a value near its own site's mean."),
    FEW_MISSING_LEVELS("Column '%s' lacks a value in too few rows to show how many. So that no total tells, those rows"
            + " are counted with the rest of its levels."),
    DOMINATED("Column '%s' has no mean or deviation: they would show a few extreme values. Use its percentiles, and"
            + " check whether a number stands for a missing value."),
    DOMINATED_IN_A_CLASS("Column '%s' has no mean or deviation for each class: in some class they would show a few"
            + " extreme values. Use its percentiles.");

    private final String wording;

    SummaryWarning(String wording) {
        this.wording = wording;
    }

    @Override
    public String wording() {
        return wording;
    }
}
