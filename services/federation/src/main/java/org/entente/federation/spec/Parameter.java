package org.entente.federation.spec;

import org.jspecify.annotations.Nullable;

/** The fields of a spec that only some methods take. */
public enum Parameter {
    C("C", SessionSpec::c),
    LOSS_BUDGET("lossBudget", SessionSpec::lossBudget),
    ETA("eta", SessionSpec::eta),
    GAMMA("gamma", SessionSpec::gamma),
    RHO("rho", SessionSpec::rho),
    NOISE("noise", SessionSpec::noise),
    NOISY_LINKS("noisyLinks", SessionSpec::noisyLinks),
    QUANTIZE_BITS("quantizeBits", SessionSpec::quantizeBits),
    AVERAGING("averaging", SessionSpec::averaging),
    ASYNCHRONOUS("asynchronous", SessionSpec::asynchronous),
    RELAXATION("relaxation", SessionSpec::relaxation),
    SHARED_POINTS("sharedPoints", SessionSpec::sharedPoints),
    OVERLAP("overlap", SessionSpec::overlap),
    COPIES("copies", SessionSpec::copies),
    BATCH_SIZE("batchSize", SessionSpec::batchSize),
    HARD_MARGIN("hardMargin", SessionSpec::hardMargin);

    private final String field;

    @SuppressWarnings("ImmutableEnumChecker") // An accessor has no state.
    private final Accessor accessor;

    private interface Accessor {
        @Nullable
        Object of(SessionSpec spec);
    }

    Parameter(String field, Accessor accessor) {
        this.field = field;
        this.accessor = accessor;
    }

    /** The name in JSON. */
    public String field() {
        return field;
    }

    public boolean givenIn(SessionSpec spec) {
        return accessor.of(spec) != null;
    }
}
