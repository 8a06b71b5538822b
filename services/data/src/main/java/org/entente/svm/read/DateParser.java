package org.entente.svm.read;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates, as days in UTC. They are counted as spreadsheets count them, so a date exported as its serial agrees. */
final class DateParser {
    /** A cell's value in each order of day and month; NaN where it has none. */
    record Spelling(double dayFirst, double monthFirst, boolean shortYear) {
        static final Spelling NONE = new Spelling(Double.NaN, Double.NaN, false);
    }

    private static final int SERIAL_OF_1970 = 25_569;
    static final double SECONDS_A_DAY = 86_400;
    /** POSIX's rule: 69 is 1969, and 68 is 2068. */
    private static final int FIRST_SHORT_YEAR = 69;

    private static final int SHORTEST = 6;
    private static final int LONGEST = 48;
    private static final Pattern DATE = Pattern.compile(
            "(\\d{1,4}|[A-Za-z]{3,9})([-/. ])(\\d{1,2}|[A-Za-z]{3,9}),?\\2(\\d{1,4})"
                    + "(?:(?:T|,? )(\\d{1,2}):(\\d\\d)(?::(\\d\\d)([.,]\\d{1,9})?)?(?: ?([AaPp])[Mm])? ?(?:Z|UTC|GMT)?([+-]\\d\\d(?::?\\d\\d)?)?)?");

    private DateParser() {}

    static double serial(LocalDateTime utc) {
        return SERIAL_OF_1970
                + ((double) utc.toEpochSecond(ZoneOffset.UTC) + utc.get(ChronoField.NANO_OF_SECOND) / 1e9)
                        / SECONDS_A_DAY;
    }

    static boolean isDate(String text) {
        Spelling spelling = spelling(text);
        return !Double.isNaN(spelling.dayFirst()) || !Double.isNaN(spelling.monthFirst());
    }

    static Spelling spelling(String text) {
        if (text.length() < SHORTEST || text.length() > LONGEST) {
            return Spelling.NONE;
        }
        Matcher parts = DATE.matcher(text);
        if (!parts.matches()) {
            return Spelling.NONE;
        }
        String first = parts.group(1);
        String second = parts.group(3);
        String last = parts.group(4);
        boolean named = isName(first) || isName(second);
        if (parts.group(2).equals(" ") && !named) {
            return Spelling.NONE;
        }
        if (first.length() == 4 && !isName(first)) {
            double day = serial(first, second, last, parts);
            return new Spelling(day, day, false);
        }
        boolean dots = parts.group(2).equals(".");
        boolean shortYear = last.length() == 2;
        // 1.2.10 is more likely a version than a date.
        if (shortYear ? dots && first.length() + second.length() < 4 : last.length() != 4) {
            return Spelling.NONE;
        }
        if (named || dots) {
            double day = isName(first) ? serial(last, first, second, parts) : serial(last, second, first, parts);
            return new Spelling(day, day, shortYear);
        }
        return new Spelling(serial(last, second, first, parts), serial(last, first, second, parts), shortYear);
    }

    private static double serial(String year, String month, String day, Matcher parts) {
        int monthNumber = isName(month) ? monthNamed(month) : Integer.parseInt(month);
        if (isName(day) || monthNumber < 1 || monthNumber > 12) {
            return Double.NaN;
        }
        int yearNumber = Integer.parseInt(year);
        if (year.length() == 2) {
            yearNumber += yearNumber < FIRST_SHORT_YEAR ? 2000 : 1900;
        }
        try {
            LocalDateTime local =
                    LocalDate.of(yearNumber, monthNumber, Integer.parseInt(day)).atTime(time(parts));
            String offset = parts.group(10);
            return serial(
                    offset == null
                            ? local
                            : local.minusSeconds(ZoneOffset.of(offset).getTotalSeconds()));
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    private static LocalTime time(Matcher parts) {
        if (parts.group(5) == null) {
            return LocalTime.MIDNIGHT;
        }
        int hour = Integer.parseInt(parts.group(5));
        if (parts.group(9) != null) {
            hour = hour % 12 + (parts.group(9).equalsIgnoreCase("p") ? 12 : 0);
        }
        int second = parts.group(7) == null ? 0 : Integer.parseInt(parts.group(7));
        int nanos = parts.group(8) == null ? 0 : Integer.parseInt((parts.group(8) + "00000000").substring(1, 10));
        return LocalTime.of(hour, Integer.parseInt(parts.group(6)), second, nanos);
    }

    private static int monthNamed(String name) {
        for (Month month : Month.values()) {
            if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
                return month.getValue();
            }
        }
        return 0;
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }
}
