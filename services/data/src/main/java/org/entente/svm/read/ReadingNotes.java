package org.entente.svm.read;

import java.util.ArrayList;
import java.util.List;
import org.entente.svm.table.Table;

/** The guesses and warnings of one reading. */
final class ReadingNotes {
    private static final int MAX_WARNINGS = 50;
    private static final int NAMES_SHOWN = 10;

    private final List<Guess> guesses = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    void guess(String option, Object value, String reason) {
        guesses.add(new Guess(option, value.toString(), reason));
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** The first few of the names, for a message. */
    static String some(List<String> names) {
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)));
        return names.size() > NAMES_SHOWN ? shown + " and " + (names.size() - NAMES_SHOWN) + " more" : shown;
    }

    Reading about(Table table) {
        List<String> shown = new ArrayList<>(warnings.subList(0, Math.min(MAX_WARNINGS, warnings.size())));
        if (warnings.size() > MAX_WARNINGS) {
            shown.add("There are " + (warnings.size() - MAX_WARNINGS) + " more warnings.");
        }
        return new Reading(table, List.copyOf(guesses), List.copyOf(shown));
    }
}
