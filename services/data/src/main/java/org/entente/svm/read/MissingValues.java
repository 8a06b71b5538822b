package org.entente.svm.read;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.entente.svm.table.Names;

/** The spellings of a missing value. */
final class MissingValues {
    private static final List<String> ALWAYS = List.of(
            "?", "na", "n/a", "n.a.", "nan", "-nan", "null", "(null)", "<null>", "<na>", "nat", "\\n", "#n/a", "#na",
            "#nv", "#null!", "#div/0!", "#value!", "#ref!", "#num!", "#name?");

    private final Set<String> always = new HashSet<>(ALWAYS);
    private final Set<String> amongNumbers = new HashSet<>(Names.PLACEHOLDERS);
    private final double[] codes;

    MissingValues(ReadOptions options) {
        options.missing().forEach(spelling -> always.add(lower(spelling)));
        for (String spelling : options.notMissing()) {
            always.remove(lower(spelling));
            amongNumbers.remove(lower(spelling));
        }
        codes = options.missing().stream()
                .mapToDouble(Names::number)
                .filter(Double::isFinite)
                .toArray();
    }

    boolean isMissing(String text) {
        return always.contains(lower(text));
    }

    /** Whether the text is missing provided that the rest of its column is numbers. */
    boolean isPlaceholder(String text) {
        return amongNumbers.contains(lower(text));
    }

    boolean hasCodes() {
        return codes.length > 0;
    }

    /** Whether the sender named this number, such as -999, as a code for missing. */
    boolean isCode(double number) {
        for (double code : codes) {
            if (code == number) {
                return true;
            }
        }
        return false;
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
