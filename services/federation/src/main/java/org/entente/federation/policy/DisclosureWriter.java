package org.entente.federation.policy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.entente.federation.flow.Topic;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;

/** Puts together a {@link DisclosureStatement}, from the parts that all analyses share and those of one analysis. */
public final class DisclosureWriter {

    /** The protection of a message that is not masked. */
    public static final String READABLE = "None: the recipients can read it. It is encrypted on the way.";

    private final String site;
    private final SessionSpec spec;
    private final Policy policy;
    private final List<String> others;
    private final List<DisclosureStatement.Disclosed> items = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The statement starts with what every session sends. */
    public DisclosureWriter(String site, SessionSpec spec, Policy policy) {
        this.site = site;
        this.spec = spec;
        this.policy = policy;
        this.others = spec.members().stream().filter(name -> !name.equals(site)).toList();
        add(
                Topic.AGREEMENT,
                "This site's approval, its keys for the session, and how the session ended. A proposer also shows its columns' names to those who have yet to approve.",
                READABLE);
    }

    public List<String> others() {
        return others;
    }

    /** The names, levels and statistics with which a session without differential privacy begins. */
    public void addSchemaAndStatistics() {
        addSchema();
        addMasked(
                Topic.STATISTICS,
                "Its rows in each class, and each feature's count, sum and squared deviations. If only one or two rows"
                        + " outside some member have a value in a column, that member can work those values out."
                        + " For the warnings: how many rows the model gives each class, and for each column whether its values are"
                        + " rare, are this site's alone, or decide the label.");
    }

    /** The names and levels alone, for an analysis whose statistics are others. */
    public void addSchema() {
        add(
                Topic.SCHEMA,
                "The names and types of " + (spec.columns() == null ? "its columns" : "the columns that the spec lists")
                        + ", or the range of its LIBSVM indexes; its policy's limits; and each class and level that "
                        + policy.minLevelRows() + " or more of its " + (spec.group() == null ? "rows" : "groups")
                        + " have. A column that looks like an identifier is withheld.",
                READABLE);
    }

    /** Something that leaves only inside a secure sum. */
    public void addMasked(Topic topic, String what) {
        add(
                topic,
                what,
                others.size() == 1
                        ? "None: the sum is masked, but with two members its total gives this site's part away."
                        : "The secure sum: the recipients learn only the total over all members, from which each can take its own part.");
    }

    public void add(Topic topic, String what, String protection) {
        add(topic, what, others, protection);
    }

    public void add(Topic topic, String what, List<String> recipients, String protection) {
        items.add(new DisclosureStatement.Disclosed(topic, what, recipients, protection));
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    /**
     * The statement of a session without differential privacy.
     *
     * @param sent what leaves besides names and levels, such as "masked sums"
     * @param result what every member gets, such as "the model"
     * @param guarantee what is known of the sums; it follows the words that say that nothing is guaranteed
     */
    public DisclosureStatement exact(String sent, String result, String guarantee, boolean rowLevel) {
        if (others.isEmpty()) {
            return alone();
        }
        warnOfSubtraction();
        return new DisclosureStatement(
                site + " keeps its files, and would send " + String.join(", ", others)
                        + " its column names, its common levels, and " + sent
                        + " computed from its rows. Every member would get " + result + ".",
                "None: the files stay at their sites, but without privacy in the spec there is no guarantee that their rows stay secret. "
                        + guarantee,
                rowLevel,
                List.copyOf(items),
                List.copyOf(warnings));
    }

    /** The whole statement of a session with differential privacy. */
    public DisclosureStatement noised(Privacy privacy) {
        if (others.isEmpty()) {
            return alone();
        }
        String noise = "Differential privacy: this site adds all the noise itself.";
        add(
                Topic.SCHEMA,
                "The names of its columns and its policy's limits, which are taken to be public; and the"
                        + " classes and levels, other than those declared, whose noised counts pass a threshold.",
                noise);
        add(
                Topic.NOISED,
                "Noised histograms and sums that set ranges and scales, and then each round the sum of its"
                        + " rows' clipped gradients, with noise.",
                noise + " The secure sum masks it too.");
        String budget = "ε = " + plain(privacy.epsilon()) + " and δ = " + plain(privacy.delta());
        return new DisclosureStatement(
                site + " would send " + String.join(", ", others) + " its column names and noised figures, and charge "
                        + budget + " to the dataset's ledger. Every member would get the model.",
                "Differential privacy with " + budget + " for adding or removing any one row, over everything that the"
                        + " site sends, even if all other members collude.",
                false,
                List.copyOf(items),
                List.of(
                        "The guarantee is for a row: a person with several rows is protected less.",
                        "The rule min-rows is not applied, since a refusal would disclose a count."));
    }

    private DisclosureStatement alone() {
        return new DisclosureStatement(
                site + " trains alone and sends nothing.", "Nothing leaves the site.", false, List.of(), List.of());
    }

    private void warnOfSubtraction() {
        if (others.size() == 1) {
            warnings.add(0, DisclosureStatement.TWO_MEMBERS);
        }
        if (spec.validation() != null) {
            warn(
                    "validation: leave-one-site-out shows one site's own totals: the totals with and without a site differ by exactly its part."
                            + " Every member also gets each site's number of rows and its figures, such as the AUC.");
        }
        if (spec.online()) {
            warn("The session is online: the totals before and after a change differ by exactly the rows added"
                    + " or deleted, so a batch of one row discloses that row.");
        }
        if (spec.onMemberLoss() == SessionSpec.OnMemberLoss.CONTINUE) {
            warn("If the others go on without this site, the totals before and after differ by exactly its part.");
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
