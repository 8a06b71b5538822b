package org.entente.svm.table;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The distinct levels of a column, or the classes of a label, however each site spells them. Spellings match by {@link
 * Names#key}; where all of them mean true or false, {@code Y} and {@code T} also match {@code yes}. Levels that
 * hold two spellings of one number are codes, and match by {@link Names#codeKey}.
 */
public final class Levels {
    private static final Set<String> LETTERS = Set.of("y", "n", "t", "f");

    private final List<String> names;
    private final boolean booleans;
    private final boolean codes;
    private final Map<String, Integer> positions = new HashMap<>();

    /** Levels that are already distinct, in the order given. */
    public Levels(List<String> names) {
        this.names = List.copyOf(names);
        this.booleans = areBooleans(names);
        this.codes = names.stream()
                        .map(name -> key(name, booleans, false))
                        .distinct()
                        .count()
                < names.size();
        for (int i = 0; i < names.size(); i++) {
            positions.putIfAbsent(key(names.get(i), booleans, codes), i);
        }
    }

    /** The union, in {@link Names#ORDER}. Each level's spelling does not depend on the order of the argument. */
    public static Levels union(Collection<String> spellings) {
        return union(spellings, false);
    }

    /** Like {@link #union}, but two spellings of one number, such as 0389 and 389, stay two levels. */
    public static Levels unionOfCodes(Collection<String> spellings) {
        return union(spellings, true);
    }

    private static Levels union(Collection<String> spellings, boolean codes) {
        boolean booleans = areBooleans(spellings);
        Map<String, String> chosen = new HashMap<>();
        spellings.stream().sorted().forEach(spelling -> chosen.putIfAbsent(key(spelling, booleans, codes), spelling));
        Comparator<String> order = Comparator.comparing(name -> key(name, booleans, false), Names.ORDER);
        return new Levels(chosen.values().stream()
                .sorted(order.thenComparing(Comparator.naturalOrder()))
                .toList());
    }

    public List<String> names() {
        return names;
    }

    /** The position of the level that the text spells; -1 if there is none, or if the cell is missing. */
    public int indexOf(@Nullable String text) {
        return text == null ? -1 : positions.getOrDefault(key(text, booleans, codes), -1);
    }

    private static boolean areBooleans(Collection<String> spellings) {
        // Both values must occur: F and N alone are two plain levels.
        if (!spellings.stream().map(Names::truth).distinct().sorted().toList().equals(List.of(0.0, 1.0))) {
            return false;
        }
        // Y and N may meet T and F, but one pair beside a lone letter is a code of three values, such as T, F and N.
        return spellings.stream()
                        .map(Names::key)
                        .filter(LETTERS::contains)
                        .distinct()
                        .count()
                != LETTERS.size() - 1;
    }

    private static String key(String text, boolean booleans, boolean codes) {
        if (codes) {
            String code = Names.codeKey(text);
            if (!code.equals(Names.key(text))) {
                return code;
            }
        }
        double truth = booleans ? Names.truth(text) : Double.NaN;
        return Double.isNaN(truth) ? Names.key(text) : Names.spell(truth);
    }
}
