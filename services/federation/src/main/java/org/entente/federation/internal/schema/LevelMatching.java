package org.entente.federation.internal.schema;

import java.util.Collection;
import org.entente.federation.flow.Seat;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Names;

/** Which spellings are one level. Members derive the union of their levels by it, so it is part of the protocol. */
public enum LevelMatching {
    /** Case, spaces and the spelling of a number do not matter. */
    BY_VALUE,
    /** The same, but digits count as they are written, so that the codes 0389 and 389 stay apart. */
    AS_CODES;

    /** For the levels of features. A label's classes always match {@link #BY_VALUE}. */
    public static LevelMatching of(Seat seat) {
        return seat.speaksFirstVersion() ? BY_VALUE : AS_CODES;
    }

    public String key(String spelling) {
        return this == BY_VALUE ? Names.key(spelling) : Names.codeKey(spelling);
    }

    public Levels union(Collection<String> spellings) {
        return this == BY_VALUE ? Levels.union(spellings) : Levels.unionOfCodes(spellings);
    }
}
