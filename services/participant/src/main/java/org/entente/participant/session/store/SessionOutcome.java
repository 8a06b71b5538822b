package org.entente.participant.session.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session's warnings, result and time of ending, which this site keeps beside the protocol's own record. */
public record SessionOutcome(
        List<String> warnings,
        @Nullable SessionResult result,
        @Nullable Instant endedAt) {
    public static final SessionOutcome NONE = new SessionOutcome(List.of(), null, null);

    private static final int MAX_WARNINGS = 100;
    private static final int MAX_WARNING_LENGTH = 2000;

    /** This very outcome, if it has the warning or no room for it. */
    public SessionOutcome warn(String warning) {
        String cut = warning.length() > MAX_WARNING_LENGTH ? warning.substring(0, MAX_WARNING_LENGTH) + "…" : warning;
        return warnings.contains(cut) || warnings.size() >= MAX_WARNINGS
                ? this
                : new SessionOutcome(
                        Stream.concat(warnings.stream(), Stream.of(cut)).toList(), result, endedAt);
    }

    public SessionOutcome warn(List<String> more) {
        SessionOutcome all = this;
        for (String warning : more) {
            all = all.warn(warning);
        }
        return all;
    }

    public SessionOutcome with(SessionResult newest) {
        return new SessionOutcome(warnings, newest, endedAt);
    }

    public SessionOutcome ended(Instant now) {
        return endedAt == null ? new SessionOutcome(warnings, result, now.truncatedTo(ChronoUnit.MILLIS)) : this;
    }
}
