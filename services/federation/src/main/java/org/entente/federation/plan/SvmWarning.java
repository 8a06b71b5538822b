package org.entente.federation.plan;

import org.entente.federation.member.WarningKind;

/** What all members of an SVM's session are warned of. */
public enum SvmWarning implements WarningKind {
    MAX_ROUNDS(true, "Training stopped at maxRounds before it converged. Raise maxRounds or tolerance."),
    CLASS_NEVER_PREDICTED(
            false,
            "The model never or hardly ever predicts the class %s of column '%s', and if it gives all rows one class its scores mean little. For a rare class, set classWeight: balanced, or for a risk of one of two classes use analysis: logistic."),
    CLASS_NOT_HELD_OUT(
            false,
            "No held-back row has the class %s of column '%s', so the figures say nothing of it. Raise holdout, or add rows of that class."),
    CALIBRATED_ON_TRAINING_ROWS(
            false,
            "The probabilities are fitted on the training rows, since the held-back rows lack a class of column '%s'. They may be too confident."),
    TOLERANCE_RAISED(
            false,
            "Training stopped at a gap of %s, above the tolerance. The blur that hides single rows shrinks with the gap, and with these sites' numbers of rows it may shrink no further unless every site allows row-level messages.");

    private final boolean inFirstVersion;
    private final String wording;

    SvmWarning(boolean inFirstVersion, String wording) {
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
