package org.entente.participant.session.consent;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.entente.svm.internal.EditDistance;
import org.entente.svm.internal.Identifiers;

/** Guesses which of some names was meant. */
final class LikelySpelling {
    private static final int LONGEST_COMPARED = 64;
    private static final int SHORTEST_PART = 3;
    private static final int LETTERS_AN_EDIT = 3;
    private static final int MOST_LISTED = 20;

    /** Only for the order of guesses: a name that starts or ends another is further from it than any slip of the pen. */
    private static final int PART_OF_THE_OTHER = 100;

    private LikelySpelling() {}

    static Optional<String> among(String given, Collection<String> names) {
        String wanted = letters(given);
        String best = null;
        int nearest = Integer.MAX_VALUE;
        for (String name : names) {
            int distance = distance(wanted, letters(name));
            if (distance < nearest) {
                best = name;
                nearest = distance;
            }
        }
        return Optional.ofNullable(best);
    }

    /** A question with the likely name, or else the first of the names after {@code introduction}. */
    static String hint(String given, List<String> names, String introduction) {
        return among(given, names)
                .map(name -> "Did you mean '" + name + "'?")
                .orElseGet(() -> introduction + " " + quoted(names) + ".");
    }

    static String quoted(List<String> names) {
        String more = names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "";
        return names.stream().limit(MOST_LISTED).map(name -> "'" + name + "'").collect(Collectors.joining(", ")) + more;
    }

    private static String letters(String name) {
        return Identifiers.words(name.substring(0, Math.min(name.length(), LONGEST_COMPARED)))
                .replace(" ", "");
    }

    private static int distance(String one, String other) {
        int shorter = Math.min(one.length(), other.length());
        int longer = Math.max(one.length(), other.length());
        int allowed = longer / LETTERS_AN_EDIT;
        int edits = shorter == 0 || longer - shorter > allowed ? Integer.MAX_VALUE : EditDistance.between(one, other);
        if (edits <= allowed) {
            return edits;
        }
        boolean part = one.startsWith(other) || other.startsWith(one) || one.endsWith(other) || other.endsWith(one);
        return part && shorter >= SHORTEST_PART ? PART_OF_THE_OTHER + longer - shorter : Integer.MAX_VALUE;
    }
}
