package org.entente.svm.read;

import java.util.HashSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** What the columns of one file share while it is read. */
final class FileConventions {
    private static final int MAX_WORDS = 20_000;
    private static final int LONGEST_WORD = 64;

    final ReadOptions options;
    final MissingValues missing;
    final NotationChoice.Shared decimal;
    final NotationChoice.Shared dateOrder;
    /** False in a file with semicolons, where 1.234 is as likely to be a thousand. */
    final boolean pointIsCustomary;
    /** Whether the format has a type for dates, so that a column of text was declared as text. */
    final boolean declaresTypes;

    final SortedSet<String> missingSeen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> words = new HashSet<>();

    FileConventions(ReadOptions options, boolean pointIsCustomary) {
        this(options, pointIsCustomary, false);
    }

    FileConventions(ReadOptions options, boolean pointIsCustomary, boolean declaresTypes) {
        this.declaresTypes = declaresTypes;
        this.options = options;
        this.missing = new MissingValues(options);
        this.decimal = new NotationChoice.Shared(options.decimal() == null ? null : options.decimal() == '.');
        this.dateOrder = new NotationChoice.Shared(options.dayFirst());
        this.pointIsCustomary = pointIsCustomary;
    }

    /** Whether the text was already found to be neither a number, a date nor missing. */
    boolean isWord(String text) {
        return words.contains(text);
    }

    void rememberWord(String text) {
        if (words.size() < MAX_WORDS && text.length() <= LONGEST_WORD) {
            words.add(text);
        }
    }
}
