package org.entente.federation.member;

import java.util.List;
import java.util.Locale;

/** A warning that all members come to. It travels as its code and values, so that a release can reword it. */
public interface WarningKind {

    /** The code, which never changes. An enum's constant has it already. */
    String name();

    /** The sentences, for {@link String#format}, with a %s for each value. */
    String wording();

    /**
     * Whether a result of protocol version 1 holds this warning. It holds the very sentences, so their wording is frozen
     * for as long as that version is spoken.
     */
    default boolean inFirstVersion() {
        return false;
    }

    default String sentence(List<String> values) {
        return String.format(Locale.ROOT, wording(), values.toArray());
    }
}
