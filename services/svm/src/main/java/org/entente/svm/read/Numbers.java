package org.entente.svm.read;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberInput;

/** Numbers as programs and people write them. */
final class Numbers {
    /** A cell's value under each decimal mark, NaN where it has none, and the currency or unit that stood with it. */
    record Spelling(double withPoint, double withComma, String unit) {
        static final Spelling NONE = new Spelling(Double.NaN, Double.NaN, "");
    }

    private static final int LONGEST = 400;
    /** Up to here both the digits and the power of ten are exact doubles, so their quotient is rounded correctly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern DRESSED = Pattern.compile(
            "(?<sign>[+(-]?)(?<before>\\p{Sc}?) ?(?<inner>-?)"
                    + "(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?\\.?)(?<exponent>(?:[eE][+-]?\\d+)?) ?(?<after>[%\\p{Sc}]?)(?<end>[)-]?)");
    private static final Pattern WITH_POINT = grouped(",", "\\.");
    private static final Pattern WITH_COMMA = grouped("\\.", ",");

    private Numbers() {}

    /** Digits in threes, or in India's twos before the last three. */
    private static Pattern grouped(String group, String mark) {
        return Pattern.compile("(?:\\d*|[1-9]\\d{0,2}([ '" + group
                + "])(?:\\d{3}\\1)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:" + mark + "\\d*)?");
    }

    /** The value of digits with an optional sign, decimal mark and exponent; NaN for anything else. */
    static double plain(char[] chars, int from, int to, char mark) {
        boolean negative = from < to && chars[from] == '-';
        int start = negative || (from < to && chars[from] == '+') ? from + 1 : from;
        int markAt = -1;
        long digits = 0;
        int i = start;
        for (; i < to; i++) {
            char c = chars[i];
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == mark && markAt < 0) {
                markAt = i;
            } else {
                break;
            }
        }
        int count = i - start - (markAt < 0 ? 0 : 1);
        if (count == 0) {
            return Double.NaN;
        }
        if (i == to && count <= EXACT_DIGITS) {
            double value = markAt < 0 ? (double) digits : (double) digits / POWERS_OF_TEN[to - markAt - 1];
            return negative ? -value : value;
        }
        return to - from <= LONGEST && (i == to || isExponent(chars, i, to))
                ? longForm(chars, from, to, mark)
                : Double.NaN;
    }

    private static boolean isExponent(char[] chars, int from, int to) {
        int i = from + 1 < to && (chars[from + 1] == '-' || chars[from + 1] == '+') ? from + 2 : from + 1;
        boolean valid = (chars[from] == 'e' || chars[from] == 'E') && i < to;
        for (; valid && i < to; i++) {
            valid = chars[i] >= '0' && chars[i] <= '9';
        }
        return valid;
    }

    private static double longForm(char[] chars, int from, int to, char mark) {
        double value = mark == ','
                ? NumberInput.parseDouble(new String(chars, from, to - from).replace(',', '.'), true)
                : NumberInput.parseDouble(chars, from, to - from, true);
        return Double.isInfinite(value) ? Double.NaN : value;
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
