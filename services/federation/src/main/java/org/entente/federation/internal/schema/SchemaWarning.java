package org.entente.federation.internal.schema;

import org.entente.federation.member.WarningKind;

/** What all members are warned of while they agree on columns and features. */
public enum SchemaWarning implements WarningKind {
    IDENTIFIER(
            true,
            "Column '%1$s' is left out: it looks like an identifier at %2$s. To train on it as it is, upload with"
                    + " keep=%1$s; as levels, put it in categorical."),
    FREE_TEXT(
            true,
            "Column '%1$s' is left out: it looks like free text at %2$s. To train on it as it is, upload with"
                    + " keep=%1$s; as levels, put it in categorical."),
    WITHHELD(
            false,
            "Column '%1$s' is left out: it looks like an identifier at %2$s, so its values could name people. Only a site itself can release it, by"
                    + " uploading with keep=%1$s or by listing it under keep when it approves."),
    NO_COMMON_LEVEL(true, "Column '%s' is left out: none of its levels is common enough at any site to be named."),
    TOO_FEW_VALUES(true, "Column '%s' is left out: it has fewer than %s values in the federation."),
    UNNAMED_POSITIVE_LABEL(true, "No site names '%s' of positiveLabels: it is rare, or spelt otherwise."),
    UNNAMED_WEIGHTED_LABEL(false, "No site names '%s' of classWeights: it is rare, or spelt otherwise."),
    LEVELS_DIFFER(
            false,
            "Column '%s' has different levels at different sites: %s. If they mean the same, spell them alike, since the model takes them for different things."),
    CODES_AND_NUMBERS(
            false,
            "Column '%1$s' holds codes at %2$s and plain numbers at %3$s, so it has only the levels that the former name. If they are codes everywhere, put it in categorical. If they are amounts, upload with numbers=%1$s."),
    LABELS_DIFFER(
            false,
            "The label '%s' has different values at different sites: %s. If they are codes for the same classes, a site can map its own with labels when it approves."),
    DECIDES_LABEL(
            false,
            "Column '%s' alone decides the label '%s'. If it is a copy of the label, or is not yet known when a prediction is needed, put it in exclude."),
    LOST_IN_NOISE(
            true,
            "Column '%s' is left out: none of its values stands clear of the noise. Declare it in privacy.columns."),
    NOT_SCALED_UNDER_PRIVACY(
            true, "scaling is not applied: under privacy, the features of LIBSVM files are used as they are.");

    private final boolean inFirstVersion;
    private final String wording;

    SchemaWarning(boolean inFirstVersion, String wording) {
        this.inFirstVersion = inFirstVersion;
        this.wording = wording;
    }

    @Override
    public String wording() {
        return wording;
    }

    @Override
    public boolean inFirstVersion() {
        return inFirstVersion;
    }
}
