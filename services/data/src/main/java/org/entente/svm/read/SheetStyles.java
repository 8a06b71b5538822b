package org.entente.svm.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.entente.svm.table.Names;

/** The number formats of a workbook, which alone tell a date or a code with leading zeros from an amount. */
final class SheetStyles {
    private static final Pattern NOT_A_CODE = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_CODE = Pattern.compile("[dyDY]");
    private static final Pattern PADDED = Pattern.compile("0{2,15}");
    private static final Set<Integer> BUILT_IN_DATES = Set.of(14, 15, 16, 17, 22);
    private static final int LONGEST_FORMAT = 255;

    private final Set<Integer> dateFormats = new HashSet<>(BUILT_IN_DATES);
    private final Map<Integer, Integer> paddedWidths = new HashMap<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private boolean countsFrom1904;

    void addFormat(int id, String code) {
        if (PADDED.matcher(code).matches()) {
            paddedWidths.put(id, code.length());
        } else if (code.length() <= LONGEST_FORMAT
                && DATE_CODE.matcher(NOT_A_CODE.matcher(code).replaceAll("")).find()) {
            dateFormats.add(id);
        }
    }

    void addStyle(int formatId) {
        formatOfStyle.add(formatId);
    }

    void countFrom1904() {
        countsFrom1904 = true;
    }

    /** The cell as {@link Records#next} would give it. */
    Object value(double number, int style) {
        Integer format = style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
        if (dateFormats.contains(format) && DateUtil.isValidExcelDate(number)) {
            return DateUtil.getLocalDateTime(number, countsFrom1904);
        }
        Integer width = paddedWidths.get(format);
        if (width != null && number >= 0 && number == Math.rint(number)) {
            String digits = Names.spell(number);
            return "0".repeat(Math.max(0, width - digits.length())) + digits;
        }
        return number;
    }
}
