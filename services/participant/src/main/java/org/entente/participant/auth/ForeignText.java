package org.entente.participant.auth;

import java.util.regex.Pattern;

/** Text that a caller or the provider wrote, such as a JWT's claim. */
final class ForeignText {

    private static final int MAX_LENGTH = 300;
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

    private ForeignText() {}

    /** Cut short and without control characters, so that it cannot pass for another line of a log. */
    static String oneLine(String text) {
        String cut = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "…" : text;
        return UNPRINTABLE.matcher(cut).replaceAll(" ").strip();
    }
}
