package org.entente.participant.session;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What this site keeps of a session beside the protocol's own record. */
record Notes(
        List<String> warnings,
        @Nullable Result result,
        @Nullable Instant endedAt) {
    static final Notes NONE = new Notes(List.of(), null, null);

    private static final int MAX_WARNINGS = 100;
    private static final int MAX_WARNING_LENGTH = 2000;

    /** These very notes, if they have the warning or no room for it. */
    Notes warn(String warning) {
        String cut = warning.length() > MAX_WARNING_LENGTH ? warning.substring(0, MAX_WARNING_LENGTH) + "…" : warning;
        return warnings.contains(cut) || warnings.size() >= MAX_WARNINGS
                ? this
                : new Notes(Stream.concat(warnings.stream(), Stream.of(cut)).toList(), result, endedAt);
    }

    Notes warn(List<String> more) {
        Notes all = this;
        for (String warning : more) {
            all = all.warn(warning);
        }
        return all;
    }

    Notes with(Result newest) {
        return new Notes(warnings, newest, endedAt);
    }

    Notes ended(Instant now) {
        return endedAt == null ? new Notes(warnings, result, now.truncatedTo(ChronoUnit.MILLIS)) : this;
    }
}
