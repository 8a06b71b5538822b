package org.entente.federation.protocol;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The highest protocol version that a session can still take.
 *
 * @param limitedBy the members that spoke nothing newer when they joined
 */
record VersionCeiling(int version, List<String> limitedBy) {

    VersionCeiling {
        limitedBy = List.copyOf(limitedBy);
    }

    static VersionCeiling of(int version, String member) {
        return new VersionCeiling(version, List.of(member));
    }

    /** The lower of the two, with every member that holds it there. */
    VersionCeiling lower(@Nullable VersionCeiling other) {
        if (other == null || version < other.version) {
            return this;
        }
        if (other.version < version) {
            return other;
        }
        return new VersionCeiling(
                version,
                Stream.concat(limitedBy.stream(), other.limitedBy.stream())
                        .distinct()
                        .sorted()
                        .toList());
    }
}
