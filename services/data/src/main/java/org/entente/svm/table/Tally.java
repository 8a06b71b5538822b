package org.entente.svm.table;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.entente.svm.table.Column.Content;

/** Watches a column's cells go by, and then says what kind of column it is. */
@API(status = API.Status.INTERNAL)
public final class Tally {
    /** Variety is judged on this many cells, so that memory does not grow with the rows. */
    private static final int SAMPLE = 256;

    private static final int FEWEST_TO_JUDGE = 20;
    private static final int WORDS_OF_FREE_TEXT = 3;
    private static final Pattern IDENTIFIER_NAME =
            Pattern.compile("(?i:(.*[^a-z])?(id|uuid|guid|mrn|ssn))|.*[a-z](Id|ID)"
                    + "|(?i:id[^a-z].*|index|row|unnamed: 0|#|no\\.?|nr\\.?"
                    + "|(row|record|case|patient|subject|customer|account|sample|serial|passenger|user|member|order|client|student|employee|person|visit)"
                    + "[ _.-]?(id|no\\.?|nr\\.?|num|number))");

    private int[] hashes = new int[16];
    private int sampled;
    private int sampledWords;
    private int numbers;
    private int texts;
    private boolean whole = true;
    private boolean countsRows = true;
    private boolean booleans = true;
    private String lastTrue = "";
    private String lastFalse = "";
    private double last;

    public void number(double value) {
        whole &= value == Math.rint(value);
        countsRows &= numbers == 0 ? value == 0 || value == 1 : value == last + 1;
        booleans &= value == 0 || value == 1;
        last = value;
        numbers++;
        if (sampled < SAMPLE) {
            sample(Double.hashCode(value), 1);
        }
    }

    /** Whether further numbers like those so far could no longer change the judgement. */
    public boolean isSettled() {
        return numbers >= SAMPLE && !countsRows && !booleans;
    }

    /** Counts such a number without looking at its value. */
    public void settledNumber() {
        numbers++;
    }

    public void text(String text) {
        texts++;
        if (booleans && !text.equals(lastTrue) && !text.equals(lastFalse)) {
            double truth = Names.truth(text);
            booleans = !Double.isNaN(truth);
            lastTrue = truth == 1 ? text : lastTrue;
            lastFalse = truth == 0 ? text : lastFalse;
        }
        if (sampled < SAMPLE) {
            sample(text.hashCode(), 1 + (int) text.chars().filter(c -> c == ' ').count());
        }
    }

    private void sample(int hash, int words) {
        if (sampled == hashes.length) {
            hashes = Arrays.copyOf(hashes, 2 * sampled);
        }
        hashes[sampled++] = hash;
        sampledWords += words;
    }

    public int numbers() {
        return numbers;
    }

    public int texts() {
        return texts;
    }

    /** How many different values the first cells hold. */
    public int variety() {
        return (int) Arrays.stream(hashes, 0, sampled).distinct().count();
    }

    /** Whether no number is a fraction. */
    public boolean isWhole() {
        return whole;
    }

    /** Whether every cell spells true or false, or is 0 or 1. */
    public boolean isBooleans() {
        return booleans;
    }

    /** Whether the first cells are nearly all different, and none is a fraction. */
    public boolean isVaried() {
        return whole && variety() > 0.9 * sampled;
    }

    public static boolean isIdentifierName(String name) {
        return IDENTIFIER_NAME.matcher(name).matches();
    }

    public Column column(String name, int rows) {
        Column.Type type = texts > 0 ? Column.Type.TEXT : numbers > 0 ? Column.Type.NUMBER : Column.Type.EMPTY;
        return new Column(name, type, rows - numbers - texts, content(name, type));
    }

    private Content content(String name, Column.Type type) {
        if (type == Column.Type.TEXT && booleans) {
            return Content.BOOLEANS;
        }
        if (sampled < FEWEST_TO_JUDGE) {
            return Content.VALUES;
        }
        double distinct = (double) variety() / sampled;
        if (whole && distinct > 0.5 && isIdentifierName(name)) {
            return Content.IDENTIFIER;
        }
        if (type == Column.Type.NUMBER) {
            return countsRows ? Content.IDENTIFIER : Content.VALUES;
        }
        if (distinct > 0.7 && sampledWords >= WORDS_OF_FREE_TEXT * sampled) {
            return Content.FREE_TEXT;
        }
        // In a short column most levels occur once by chance, so there all but a few must differ.
        return distinct > (sampled < SAMPLE ? 0.95 : 0.85) ? Content.IDENTIFIER : Content.VALUES;
    }
}
