package org.entente.federation.plan;

import org.entente.federation.member.WarningKind;

/** What all members of an SVM's session are warned of. */
public enum SvmWarning implements WarningKind {
    MAX_ROUNDS(true, "Training stopped at maxRounds before it converged. Raise maxRounds or tolerance.");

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
