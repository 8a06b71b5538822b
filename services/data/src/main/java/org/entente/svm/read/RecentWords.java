package org.entente.svm.read;

import org.jspecify.annotations.Nullable;

/** The words that a column held lately. Most text cells repeat one, and are then neither copied nor parsed again. */
final class RecentWords {
    private static final int SLOTS = 16;
    private static final int LONGEST = 64;

    private final @Nullable String[] words = new String[SLOTS];

    /** The word that the cell, which is not empty, spells; null if it is not a recent one. */
    @Nullable
    String find(RawRow row, int cell) {
        int start = row.start(cell);
        int length = row.end(cell) - start;
        String word = words[slot(row.chars[start], length)];
        if (word == null || word.length() != length) {
            return null;
        }
        for (int i = 0; i < length; i++) {
            if (word.charAt(i) != row.chars[start + i]) {
                return null;
            }
        }
        return word;
    }

    void add(String word) {
        if (word.length() <= LONGEST) {
            words[slot(word.charAt(0), word.length())] = word;
        }
    }

    private static int slot(char first, int length) {
        return (first + 5 * length) & (SLOTS - 1);
    }
}
