package org.entente.svm.internal.predict;

import org.entente.svm.table.Names;

/** Writes a user's or a peer's text as one cell of a CSV file that a spreadsheet will not run. */
public final class SpreadsheetText {
    /** What starts a formula in a spreadsheet, in full-width forms too. */
    private static final String FORMULA = "=+-@\t\r\n＝＋－＠";

    private SpreadsheetText() {}

    /** Numbers and plain words stay bare. Other text is quoted, and a formula gets an apostrophe in front. */
    public static String cell(String text) {
        if (text.chars().allMatch(Character::isLetterOrDigit) || !Double.isNaN(Names.number(text))) {
            return text;
        }
        String start = text.isBlank() ? text : text.stripLeading();
        return (FORMULA.indexOf(start.charAt(0)) < 0 ? "\"" : "\"'") + text.replace("\"", "\"\"") + '"';
    }
}
