package org.entente.svm.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Dates as SAS, Stata, Oracle and Db2 write them, months, quarters and times of day. A month or quarter counts as its
 * first day, and a time as a fraction of a day. Each form is rewritten as one that {@link DateParser} knows.
 */
final class ExportedDates {
    private record Rewriting(Pattern form, String usual) {
        Rewriting(String form, String usual) {
            this(Pattern.compile(form, Pattern.CASE_INSENSITIVE), usual);
        }
    }

    private static final int SHORTEST = 4;
    private static final int LONGEST = 48;
    private static final int FIRST_COMPACT = 1900_01_01;
    private static final int LAST_COMPACT = 2099_12_31;
    private static final String YEAR = "((?:18|19|20|21)\\d\\d)";
    private static final List<Rewriting> REWRITINGS = List.of(
            new Rewriting("(\\d\\d?)([a-z]{3})(\\d{4}|\\d\\d)", "$1-$2-$3"),
            new Rewriting("(\\d\\d?)([a-z]{3})(\\d{4}|\\d\\d)[: ](\\d\\d?:.*)", "$1-$2-$3 $4"),
            new Rewriting("(\\d{1,4}-\\w{2,3}-\\d{2,4})[- ](\\d\\d?)\\.(\\d\\d)\\.(\\d\\d.*)", "$1 $2:$3:$4"),
            new Rewriting("([a-z]{3,9})[-/ ]?" + YEAR, "1-$1-$2"),
            new Rewriting("([a-z]{3})-(\\d\\d)", "1-$1-$2"),
            new Rewriting(YEAR + "(?:[-/](?=\\w\\w)|m)(\\d\\d?|[a-z]{3})", "$1-$2-1"),
            new Rewriting("(\\d\\d?)[-/]" + YEAR, "$2-$1-1"));
    private static final Pattern QUARTER = Pattern.compile(YEAR + "[- ]?[Qq]([1-4])");
    private static final Pattern TIME =
            Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?(?: ?([AaPp])[Mm])?");

    private ExportedDates() {}

    /** No form here leaves the order of day and month open, so both values of the spelling are the same. */
    static DateParser.Spelling spelling(String text) {
        if (!mayBeOne(text)) {
            return DateParser.Spelling.NONE;
        }
        Matcher time = TIME.matcher(text);
        if (time.matches()) {
            double days = fractionOfADay(time);
            return new DateParser.Spelling(days, days, false);
        }
        Matcher quarter = QUARTER.matcher(text);
        if (quarter.matches()) {
            return DateParser.spelling(quarter.group(1) + "-" + (3 * Integer.parseInt(quarter.group(2)) - 2) + "-1");
        }
        for (Rewriting rewriting : REWRITINGS) {
            Matcher parts = rewriting.form().matcher(text);
            if (parts.matches()) {
                return DateParser.spelling(parts.replaceFirst(rewriting.usual()));
            }
        }
        return DateParser.Spelling.NONE;
    }

    /** Spares the patterns most words, sentences and serial numbers. */
    private static boolean mayBeOne(String text) {
        int length = text.length();
        if (length < SHORTEST || length > LONGEST) {
            return false;
        }
        return Character.isDigit(text.charAt(0))
                || (Character.isDigit(text.charAt(length - 1)) && Character.isLetter(text.charAt(2)));
    }

    private static double fractionOfADay(Matcher time) {
        int hour = Integer.parseInt(time.group(1));
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        double second = time.group(3) == null ? 0 : Double.parseDouble(time.group(3));
        return (3600.0 * hour + 60.0 * Integer.parseInt(time.group(2)) + second) / DateParser.SECONDS_A_DAY;
    }

    /** The day that a number such as 20200131 spells, or NaN. */
    static double compact(double number) {
        if (!(number >= FIRST_COMPACT && number <= LAST_COMPACT) || number != Math.rint(number)) {
            return Double.NaN;
        }
        int digits = (int) number;
        try {
            return DateParser.serial(LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100)
                    .atStartOfDay());
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
