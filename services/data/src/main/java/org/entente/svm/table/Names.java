package org.entente.svm.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How column names, levels and labels are matched between files that different people saved. */
public final class Names {
    /** Numbers first, by value, then the rest by key. Two names are equal in this order when their keys are. */
    static final Comparator<String> ORDER = Comparator.comparing(
            Names::key, Comparator.comparingDouble(Names::number).thenComparing(Comparator.naturalOrder()));

    /** Missing values among numbers, in lower case. Among text they may be levels: a sign, a complication of "none". */
    public static final Set<String> PLACEHOLDERS =
            Set.of("-", "--", "---", "–", "—", ".", "..", "none", "nil", "missing", "unknown", "n.d.", "k.a.");

    private static final int LONGEST_NUMBER = 400;
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final int LONGEST_UNBROKEN = 1000;
    private static final Pattern RUN_OF_MARKS = Pattern.compile("[\\p{M}\\uFF9E\\uFF9F]{30}");
    private static final Set<String> TRUE =
            Set.of("true", "yes", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar");
    private static final Set<String> FALSE = Set.of("false", "no", "falsch", "faux", "falso", "onwaar");

    private Names() {}

    /**
     * The form in which names are compared, never the one to show. It ignores letter case, extra spaces, Unicode form,
     * the style of apostrophes and a final full stop; {@code 1}, {@code 1.0}, {@code +1}, {@code true} and {@code yes}
     * share a key.
     */
    public static String key(String name) {
        String folded = withoutFullStop(fold(name));
        if (TRUE.contains(folded)) {
            return "1";
        }
        if (FALSE.contains(folded)) {
            return "0";
        }
        double number = number(folded);
        return Double.isNaN(number) ? folded : spell(number);
    }

    /** Like {@link #key}, but digits stay as they are written, so that 0389 and 389, or 250.10 and 250.1, differ. */
    public static String codeKey(String name) {
        String folded = withoutFullStop(fold(name));
        return NUMBER.matcher(folded).matches() ? folded : key(name);
    }

    private static String withoutFullStop(String text) {
        return text.length() > 1 && text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
    }

    /** The canonical spelling of a finite number, the same on every JDK: {@code 1}, {@code 0.25}, {@code 1E-9}. */
    public static String spell(double number) {
        if (number == Math.rint(number) && Math.abs(number) < 1e18) {
            return Long.toString((long) number);
        }
        BigDecimal exact = new BigDecimal(number);
        for (int digits = 15; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (rounded.doubleValue() == number) {
                return rounded.stripTrailingZeros().toString();
            }
        }
    }

    /** The finite value that the text spells with a decimal point and no grouping, or NaN. */
    public static double number(String text) {
        if (text.length() > LONGEST_NUMBER || !NUMBER.matcher(text).matches()) {
            return Double.NaN;
        }
        double number = Double.parseDouble(text);
        return Double.isInfinite(number) ? Double.NaN : number;
    }

    /**
     * 1 or 0 if the text can mean true or false, else NaN. This takes spellings such as {@code Y} and {@code F} that
     * {@link #key} cannot, since they mean so only where the rest of their column does.
     */
    static double truth(String text) {
        return switch (key(text)) {
            case "1", "y", "t", "ja", "oui", "si", "sí", "sì", "on" -> 1;
            case "0", "n", "f", "nein", "nee", "non", "off" -> 0;
            default -> Double.NaN;
        };
    }

    private static String fold(String name) {
        String plain = name;
        if (!isSimple(name)) {
            plain = INVISIBLE
                    .matcher(Normalizer.normalize(withShortRunsOfMarks(name), Normalizer.Form.NFKC))
                    .replaceAll("");
            plain = SPACES.matcher(plain).replaceAll(" ").strip();
            plain = plain.replace('’', '\'')
                    .replace('‘', '\'')
                    .replace('“', '"')
                    .replace('”', '"');
            // Through upper case, so that ß meets SS and ς meets σ.
            plain = plain.replace('−', '-').replace('–', '-').toUpperCase(Locale.ROOT);
        }
        return plain.toLowerCase(Locale.ROOT);
    }

    /**
     * Normalizing sorts each run of combining marks, in time by the square of its length. As in Unicode's stream-safe
     * format, a grapheme joiner breaks up the runs that no language has.
     */
    private static String withShortRunsOfMarks(String name) {
        return name.length() <= LONGEST_UNBROKEN
                ? name
                : RUN_OF_MARKS.matcher(name).replaceAll("$0\u034F");
    }

    private static boolean isSimple(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) <= ' ' || name.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
