package org.entente.svm.read;

import java.util.regex.Pattern;
import org.entente.svm.internal.Identifiers;

/** What a column's name says about its cells. Sites share names, so these hints give every site the same answer. */
record ColumnNameHints(
        boolean identifier, boolean code, boolean quantity, boolean mayCount, boolean date, boolean rowIndex) {
    private static final Pattern ENDS_AS_A_CODE = Pattern.compile(
            "(.* )?(id|code|kode|zip|zipcode|postcode"
                    + "|postalcode|plz|postleitzahl|fips|icdcode|itemid|conceptid)( \\d+)?"
                    // Alone, cd may be cadmium or a CD4 count.
                    + "|(.* )?(dx|diag|dgns|icd|proc|prcdr|drg|sex|race|state|county|region|status|type|zip)( \\d+)? cd( \\d+)?");
    private static final Pattern NAMES_A_CODE_SYSTEM = Pattern.compile("(.* )?(icd|dx|diag|diagnosis|diagnose|drg|cpt"
            + "|hcpcs|ndc|snomed|loinc|rxcui|rxnorm|mcc|naics|nace)( (\\d+|cm|pcs|gm|ct|primary|secondary|main))*");
    private static final Pattern QUANTITY = Pattern.compile("\\b(age|alter|years?|yrs?|months?|weeks?|days?|hours?"
            + "|minutes?|seconds?|time|timestamp|ts|epoch|created|updated|date|duration|n|num|count|amount|amt|total"
            + "|sum|mean|avg|weight|height|bmi|score|price|cost|balance|income|salary|revenue|assets|volume|rate|dose"
            + "|qty|quantity|pct|percent|value|bp|sbp|dbp|pulse|chol|kg|cm|mm|mg)\\b|^number |\\b(since|to|per|at) ");
    private static final Pattern DATE = Pattern.compile("date|datum|fecha|\\b(dt|dat|dob|dod|day|born|birth|ymd)\\b");
    private static final Pattern ROW_INDEX = Pattern.compile("unnamed 0( \\d+)?|index level \\d+");

    static ColumnNameHints of(String name) {
        String words = Identifiers.words(name);
        boolean identifier = Identifiers.namedLikeOne(name);
        // In icd_10_cm, cm is no unit.
        boolean quantity =
                QUANTITY.matcher(words.replaceFirst("(icd.*) cm", "$1")).find();
        boolean code = ENDS_AS_A_CODE.matcher(words).matches()
                || (!quantity && NAMES_A_CODE_SYSTEM.matcher(words).matches());
        return new ColumnNameHints(
                identifier,
                code && !identifier,
                quantity && !code,
                words.endsWith(" num") || words.endsWith(" number"),
                DATE.matcher(words).find(),
                ROW_INDEX.matcher(words).matches());
    }
}
