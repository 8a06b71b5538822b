package org.entente.svm.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Tells the names and values that point at one person or record from those of codes and measurements. These are rules
 * of thumb, so a caller must not rely on them alone.
 */
public final class Identifiers {
    private static final int LONGEST_VALUE = 254;
    private static final int LONGEST_JUDGED = 2000;
    private static final int FEWEST_WORDS_OF_A_SENTENCE = 4;
    private static final int WORDS_OF_A_LONG_SENTENCE = 7;
    private static final int MOST_WORDS_OF_A_LABEL = 30;

    private static final Pattern WORD_START =
            Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})|(?<=\\p{L})(?=\\d)");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d#]+");

    private static final String PEOPLE = "patient(?:en|in)?|pa[cz]iente|subject|subj|participant|respondent|proband"
            + "(?:en)?|person(?:en|al)?|individual|customer|cust|cliente?|kunden?|member|mitglieds?|user|employee"
            + "|student|passenger|borrower|applicant|beneficiary|subscriber|insured|donor|mother|father|spouse|child"
            + "|guardian|doctor|physician|provider|clinician|nurse|caregiver|holder|owner";
    private static final String RECORDS = "record|case|account|acct|konto|encounter|admission|aufnahme|hadm|chart"
            + "|dossier|accession|claim|policy|contract|vertrags?|loan|application|transaction|invoice|order|card"
            + "|sample|specimen|serial|row|household|insurance|versicherten|versicherungs|passport|licen[cs]e|nhs"
            + "|national|tax|social ?security";
    /** These have an id, but their number may well be a count: the third visit. */
    private static final String EVENTS = "stay|visit|episode|occurrence|event|session|device|note|response|unique";
    /** These also end other words, as in "receipt" and "rainfall", so they count only as words of their own. */
    private static final String SHORT_SUBJECTS = "pat|pt|fall|bene|emp|enc|acc|rec|mr|hosp|hospital(?= ?n)|id";

    private static final String ID = "id|ident|identifier|identification|key|sk|uid|hash|pseudonym";
    private static final String NUMBER = "no|nr|nbr|num|numb|number|nummer|numero|#|ref|reference";

    private static final Pattern IDENTIFIER_NAME = Pattern.compile("(?:"
            + String.join(
                    "|",
                    "id|identifier|[epu]id|pat ?id|u?subjid|uniquepid|seqn|patient|encounter|pseudonym|sk id \\w+",
                    "(?:.* )?(?:mrn|ssn|uuid|guid|iban|npi|nhi|bsn|cpf|nino|passport|personnummer)(?: (?:" + ID + "|"
                            + NUMBER + "))?",
                    ".*(?:" + PEOPLE + "|" + RECORDS + ") ?(?:" + ID + "|" + NUMBER + ")",
                    ".*(?:" + EVENTS + ") ?(?:" + ID + ")",
                    "(?:.* )?(?:" + SHORT_SUBJECTS + ") ?(?:" + ID + "|" + NUMBER + ")",
                    "(?:" + PEOPLE + ") ?(?:code|source value|initials)",
                    "(?:id|nr|numero)(?: ?(?:de|del|du))? ?(?:" + PEOPLE + "|" + RECORDS + ")",
                    "name|first|last|maiden|initials|nom|nombre|naam",
                    ".*(?:" + PEOPLE + "|first|last|middle|full|given|family|maiden|birth|contact|kin)(?: ?s)? ?names?",
                    "(?:.* )?(?:(?:sur|fore|nick|vor|nach|familien|geburts|f|l)name|prenom|apellidos?|cognome)",
                    "(?:name of|nom du|nombre del) (?:the )?(?:" + PEOPLE + ")|name (?:first|last)",
                    "(?:.* )?(?:e ?mail|(?:tele|cell|home|work|mobile)?phone|telefono?|tel|fax|mobile|handy)"
                            + "(?: ?(?:address|addr|adresse|id|" + NUMBER + "))?",
                    "contact (?:" + NUMBER + ")",
                    "(?:.* )?(?:(?:street|home|ip)?address|addr|adresse|anschrift|street|strasse)(?: line)?")
            + ")(?: \\d+)?");
    /** A question about an identifier, such as has_phone, is answered with yes or no. */
    private static final Pattern FLAG_NAME =
            Pattern.compile("(?:has|have|is|owns?|uses?|flag|with|valid|same|(?:.* )?(?:by|via|at|of(?= add))) .*");

    private static final String EMAIL = "[^@\\s]+@[^@\\s]+\\.\\p{L}{2,}";
    private static final String PHONE = "\\+\\d[\\d ()./-]{6,20}\\d|(?:1[ .-])?\\(?\\d{3}\\)?[ .-]?\\d{3}[ .-]\\d{4}"
            + "|\\(?0\\d{1,4}\\)?[ /]\\d{2,4}(?: ?\\d{2,4}){2,3}";
    private static final Pattern IDENTIFIER_SHAPE = Pattern.compile(
            String.join(
                    "|",
                    "(?:urn:uuid:|\\w+/|\\{)?\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}}?",
                    "(?:0x)?(?=.*\\d)(?=.*[a-f])\\p{XDigit}{12,}",
                    "\\d{10,}",
                    "\\d{3}-\\d\\d-\\d{4}",
                    "(?:\\d{4}[ -]){3}\\d{4}",
                    "[a-z]{2}\\d\\d(?: ?[a-z\\d]{4}){3,7}(?: ?[a-z\\d]{1,3})?",
                    // One letter and up to six digits may be an ICD-10 code without its dot, two and five a postcode.
                    "(?:[a-z]\\d{7,}|[a-z]{1,2}[-_#]0\\d{2,3}|[a-z]{1,2}[-_#]\\d{6,}|[a-z]{2}\\d{6,})[a-z]?",
                    "[a-z]{3,12}[-_#]?(?:\\d{2,4}[-_/])?(?:\\d{5,}|0\\d{3})[a-z]?",
                    EMAIL,
                    PHONE),
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CODE_OR_DATE = Pattern.compile(
            "(?:icd|cpt|drg|ndc|atc|loinc|snomed|sct|rs|rxcui|ensg|omim|zip|plz)[-_#]?\\d+"
                    + "|(?:19|20)\\d\\d(?:0[1-9]|1[0-2])[0-3]\\d[0-2]\\d[0-5]\\d(?:[0-5]\\d)?"
                    + "|\\d\\d[ /]\\d\\d[ /]\\d{4}",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern CONTACT_IN_TEXT = Pattern.compile("\\S@\\S+\\.\\p{L}{2}|https?://|\\d{7}|" + PHONE);
    private static final Pattern QUESTION = Pattern.compile(
            "\\?|:$|\\(choice=|^(?:\\w{1,4}[.)] )?(?:how|what|which|when|where|who|why|if|do|does|did|have|has|are|is"
                    + "|was|were|in the|over the|during|please (?:rate|select|specify|describe|indicate|enter|list))\\b",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NARRATIVE = Pattern.compile(
            "\\b(?:he|she|mrs?|dr(?=\\. )|\\d+[ -]?(?:y/?o|years?[ -]old)|please call|thanks|thank you|dear"
                    + "|(?:pt|patient|customer|client) (?:reports|reported|presents|presented|denies|complains"
                    + "|complained|states|called|says|c/o)|admitted with)\\b|!|\\p{L}{4}\\. \\p{L}+ \\p{L}+ ",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern LABEL_WORD = Pattern.compile(
            "[(\\[%]|\\b(?:of|per|number|total|mean|average|score|level|rate|ratio|count|time|age|days|months|years"
                    + "|hours|since|within|whether|i)\\b");

    private Identifiers() {}

    /** Whether the column is named like a record's or a person's number, name, address or telephone. */
    public static boolean namedLikeOne(String columnName) {
        String words = words(columnName);
        return IDENTIFIER_NAME.matcher(words).matches()
                && !FLAG_NAME.matcher(words).matches();
    }

    /** Whether the value looks like a UUID, a hash, a long or prefixed serial number, an e-mail or a telephone. */
    public static boolean shapedLikeOne(String value) {
        return value.length() <= LONGEST_VALUE
                && IDENTIFIER_SHAPE.matcher(value).matches()
                && !CODE_OR_DATE.matcher(value).matches();
    }

    /** Whether a column's name seems to be a sentence from a row of data. A survey's question is a proper name. */
    public static boolean freeText(String columnName) {
        // A search for an e-mail address takes time by the square of the length, and a cell can be very long.
        String name = columnName
                .substring(0, Math.min(columnName.length(), LONGEST_JUDGED))
                .strip();
        int words = name.split("\\s+", -1).length;
        if (words < FEWEST_WORDS_OF_A_SENTENCE) {
            return false;
        }
        if (CONTACT_IN_TEXT.matcher(name).find()) {
            return true;
        }
        if (QUESTION.matcher(name).find()) {
            return false;
        }
        boolean unlikeALabel = Character.isLowerCase(name.charAt(0))
                && !LABEL_WORD.matcher(name).find();
        return NARRATIVE.matcher(name).find()
                || words > MOST_WORDS_OF_A_LABEL
                || (words >= WORDS_OF_A_LONG_SENTENCE && unlikeALabel);
    }

    /** The name's words in lower case and without accents, a space between them: PatientID2 gives "patient id 2". */
    public static String words(String columnName) {
        String plain = ACCENTS.matcher(Normalizer.normalize(columnName, Normalizer.Form.NFKD))
                .replaceAll("");
        String spaced = WORD_START.matcher(plain).replaceAll(" ");
        return BETWEEN_WORDS
                .matcher(spaced)
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss");
    }
}
