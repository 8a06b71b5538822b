package org.entente.participant.dataset;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;

/**
 * Lets through one SELECT and nothing else, for the databases whose driver cannot check that. It refuses whatever
 * databases disagree on how to read, and takes the comments out, so that the server sees just the words checked here.
 */
final class SelectCheck {
    private static final Pattern TOKEN = Pattern.compile(
            String.join(
                    "|",
                    "(?<comment>--(?![\\d(.])[^\\r\\n]*+|/\\*.*?\\*/)",
                    "(?<quoted>(?<![qQ])'[^'\\\\]*+'|\"[^\"\\\\]*+\"|`[^`'\"\\\\;]*+`|\\[[^\\[\\]'\"`\\\\;]*+](?!]))",
                    "(?<word>[\\p{L}_][\\p{L}\\p{N}_]*+)",
                    // SQL Server would read 1DELETE as a number and a new statement.
                    "(?<number>\\d++(?:\\.\\d*+)?+(?:[eE][+-]?\\d++)?+(?![\\p{L}_]))",
                    "(?<sign>\\s|-(?!-)|/(?![*/])|\\$(?=\\p{L}++(?![$\\w]))|[(),.*+%<>=!&|^~:@?])"),
            Pattern.DOTALL);
    private static final int SHOWN = 20;

    private SelectCheck() {}

    /** The query without its comments and its final semicolon. {@code forbidden} are words in upper case. */
    static String oneSelect(String sql, Set<String> forbidden) {
        String bare = sql.strip().replaceFirst(";$", "");
        StringBuilder checked = new StringBuilder();
        Matcher token = TOKEN.matcher(bare).useTransparentBounds(true);
        boolean started = false;
        for (int at = 0; at < bare.length(); at = token.end()) {
            if (!token.region(at, bare.length()).lookingAt()) {
                throw refusal(
                        "The query cannot be checked from '" + bare.substring(at, Math.min(bare.length(), at + SHOWN))
                                + "' on. Leave out semicolons, backslashes and #, or put the query in a view.");
            }
            if (token.group("word") != null) {
                String word = token.group().toUpperCase(Locale.ROOT);
                if (forbidden.contains(word) || !(started || word.equals("SELECT") || word.equals("WITH"))) {
                    throw refusal("The query holds " + word + ". If that is a column's name, quote it.");
                }
                started = true;
            } else if (!started && token.group("quoted") != null) {
                // SQL Server would run the procedure of that name.
                throw refusal("The query starts with a name.");
            }
            checked.append(token.group("comment") == null ? token.group() : " ");
        }
        if (!started) {
            throw refusal("The query is empty.");
        }
        return checked.toString();
    }

    private static ApiException refusal(String cause) {
        return new ApiException(ProblemType.QUERY_FAILED, cause + " Send one SELECT that only reads.");
    }
}
