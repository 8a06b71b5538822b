package org.entente.svm.read;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.entente.svm.table.Decimals;
import tools.jackson.core.io.NumberInput;

/** Numbers as programs and people write them. */
final class NumberParser {
    /** A cell's value under each decimal mark, NaN where it has none, and the currency or unit that stood with it. */
    record Spelling(double withPoint, double withComma, String unit) {
        static final Spelling NONE = new Spelling(Double.NaN, Double.NaN, "");
    }

    /** In place of a decimal mark, lets only whole numbers through. It is a digit, since a cell may hold any other character. */
    static final char NO_MARK = '0';

    private static final int LONGEST = 400;
    private static final Pattern DRESSED = Pattern.compile(
            "(?<sign>[+(-]?)(?<before>\\p{Sc}?) ?(?<inner>-?)"
                    + "(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?\\.?)(?<exponent>(?:[eE][+-]?\\d+)?) ?(?<after>[%\\p{Sc}]?)(?<end>[)-]?)");
    private static final String BELOW = "<≤≦⩽＜";
    private static final String ABOVE = ">≥≧⩾＞";
    private static final Pattern LIMIT_SIGN = Pattern.compile("^=?[" + BELOW + ABOVE + "]=?[\\s\\p{Z}]*");
    private static final Pattern WITH_POINT = grouped(",", "\\.");
    private static final Pattern WITH_COMMA = grouped("\\.", ",");

    private NumberParser() {}

    /** Digits in threes, or in India's twos before the last three. */
    private static Pattern grouped(String group, String mark) {
        return Pattern.compile("(?:\\d*|[1-9]\\d{0,2}([ '" + group
                + "])(?:\\d{3}\\1)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:" + mark + "\\d*)?");
    }

    /** The value of digits with an optional sign, decimal mark and exponent; NaN for anything else. */
    static double plain(char[] chars, int from, int to, char mark) {
        long decimal = decimal(chars, from, to, mark);
        if (decimal != Decimals.NONE) {
            return Decimals.value(decimal);
        }
        int start = afterSign(chars, from, to);
        int whole = afterDigits(chars, start, to);
        int end = whole < to && chars[whole] == mark ? afterDigits(chars, whole + 1, to) : whole;
        boolean digits = whole > start || end > whole + 1;
        return digits && to - from <= LONGEST && (end == to || isExponent(chars, end, to))
                ? longForm(chars, from, to, mark)
                : Double.NaN;
    }

    /** The usual cell, a few digits with no exponent, as one of {@link Decimals}. */
    static long decimal(char[] chars, int from, int to, char mark) {
        int start = afterSign(chars, from, to);
        if (to - start > Decimals.MOST_CHARS) {
            return Decimals.NONE;
        }
        int markAt = -1;
        long digits = 0;
        for (int i = start; i < to; i++) {
            char c = chars[i];
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == mark && markAt < 0) {
                markAt = i;
            } else {
                return Decimals.NONE;
            }
        }
        return to - start > (markAt < 0 ? 0 : 1)
                ? Decimals.of(chars[from] == '-' ? -digits : digits, markAt < 0 ? 0 : to - markAt - 1)
                : Decimals.NONE;
    }

    private static int afterSign(char[] chars, int from, int to) {
        return from < to && (chars[from] == '-' || chars[from] == '+') ? from + 1 : from;
    }

    private static int afterDigits(char[] chars, int from, int to) {
        int i = from;
        while (i < to && chars[i] >= '0' && chars[i] <= '9') {
            i++;
        }
        return i;
    }

    private static boolean isExponent(char[] chars, int from, int to) {
        int start = afterSign(chars, from + 1, to);
        return (chars[from] == 'e' || chars[from] == 'E') && start < to && afterDigits(chars, start, to) == to;
    }

    private static double longForm(char[] chars, int from, int to, char mark) {
        double value = mark == ','
                ? NumberInput.parseDouble(new String(chars, from, to - from).replace(',', '.'), true)
                : NumberInput.parseDouble(chars, from, to - from, true);
        return Double.isInfinite(value) ? Double.NaN : value;
    }

    /** The number in a laboratory's limit such as {@code <0.5}, {@code > 89} or {@code ≤3}; any other text as it is. */
    static String withoutLimitSign(String text) {
        if (text.isEmpty() || (BELOW + ABOVE + "=").indexOf(text.charAt(0)) < 0) {
            return text;
        }
        return LIMIT_SIGN.matcher(text).replaceFirst("");
    }

    /** Whether a limit says that the true value lies below it. */
    static boolean isUpperBound(String limit) {
        return BELOW.indexOf(limit.charAt(limit.startsWith("=") ? 1 : 0)) >= 0;
    }

    static boolean isNumber(String text) {
        Spelling spelling = spelling(text, List.of());
        return !Double.isNaN(spelling.withPoint()) || !Double.isNaN(spelling.withComma());
    }

    /** Also takes thousands separators, currency and percent signs, the given units, and accountants' negatives. */
    static Spelling spelling(String cell, List<String> units) {
        if (cell.length() > LONGEST || cell.chars().noneMatch(Character::isDigit)) {
            return Spelling.NONE;
        }
        String unit = units.stream()
                .filter(given -> cell.endsWith(given) || cell.startsWith(given))
                .reduce("", (a, b) -> b.length() > a.length() ? b : a);
        String text = unit.isEmpty() ? cell : cell.replace(unit, "").strip();
        // 10² is not 102, which is what normalizing would make of it.
        if (text.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
            return Spelling.NONE;
        }
        Matcher parts = DRESSED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('–', '-')
                .replace('’', '\''));
        if (!parts.matches()) {
            return Spelling.NONE;
        }
        double sign = switch (parts.group("sign") + parts.group("inner") + parts.group("end")) {
            case "", "+" -> 1;
            case "-", "()" -> -1;
            default -> Double.NaN;
        };
        return new Spelling(
                sign * value(parts, WITH_POINT, '.'),
                sign * value(parts, WITH_COMMA, ','),
                unit + parts.group("before") + parts.group("after"));
    }

    private static double value(Matcher parts, Pattern form, char mark) {
        String digits = parts.group("digits");
        if (!form.matcher(digits).matches()) {
            return Double.NaN;
        }
        StringBuilder bare = new StringBuilder();
        digits.chars().filter(c -> c == mark || Character.isDigit(c)).forEach(c -> bare.append((char) c));
        bare.append(parts.group("after").equals("%") ? "e-2" : "").append(parts.group("exponent"));
        return plain(bare.toString().toCharArray(), 0, bare.length(), mark);
    }
}
