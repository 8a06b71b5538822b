package org.entente.federation.policy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.entente.federation.algorithm.Description;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Topic;
import org.entente.federation.policy.DisclosureStatement.Disclosed;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.TopologySpec;

/** Puts a {@link DisclosureStatement} into words. */
final class Drafting {
    private static final String READABLE = "None: the recipients can read it. It is encrypted on the way.";

    private final String site;
    private final SessionSpec spec;
    private final Policy policy;
    private final Description method;
    private final List<String> others;
    private final List<Disclosed> items = new ArrayList<>();

    Drafting(String site, SessionSpec spec, Policy policy) {
        this.site = site;
        this.spec = spec;
        this.policy = policy;
        this.method = Algorithms.named(spec.algorithm()).describe();
        this.others = spec.members().stream().filter(name -> !name.equals(site)).toList();
    }

    DisclosureStatement statement() {
        if (others.isEmpty()) {
            return new DisclosureStatement(
                    site + " trains alone and sends nothing.", "Nothing leaves the site.", false, List.of(), List.of());
        }
        add(Topic.AGREEMENT, "This site's approval, its keys for the session, and how the session ended.", READABLE);
        Privacy privacy = spec.privacy();
        return privacy == null ? exact() : noised(privacy);
    }

    private DisclosureStatement exact() {
        add(
                Topic.SCHEMA,
                "The names and types of its columns, or the range of its LIBSVM indexes; its policy's limits;"
                        + " and each class and level that " + policy.minLevelRows() + " or more of its rows have.",
                READABLE);
        if (spec.overlap() != null) {
            add(
                    Topic.IDENTIFIERS,
                    "A salted hash of column '" + spec.overlap() + "' for every row.",
                    "Little: a recipient sees how many rows the site has, and can test whether it holds a given one.");
        }
        add(
                Topic.STATISTICS,
                "Its rows in each class, and each feature's count, sum and squared deviations.",
                masked());
        training();
        if (spec.holdout() > 0 || spec.costs().size() > 1 || Boolean.TRUE.equals(spec.probability())) {
            add(
                    Topic.EVALUATION,
                    "Counts of right and wrong predictions, and histograms and sums of scores. With few held-out rows a"
                            + " single score can be read, with its class but not its site.",
                    masked());
        }
        boolean rowLevel = Policy.rowLevel(spec);
        String sent = method.sumsOnly() ? "masked sums" : "masked sums and unmasked vectors";
        return new DisclosureStatement(
                site + " would send " + String.join(", ", others) + " its column names, its common levels, and " + sent
                        + " computed from its rows. Every member would get the model.",
                guarantee(rowLevel),
                rowLevel,
                List.copyOf(items),
                warnings());
    }

    private void training() {
        if (spec.algorithm().equals("auto")) {
            add(
                    Topic.MATRIX,
                    policy.fullMatrices()
                            ? "Weighted products of pairs of features, added over its rows. Pairs are sent only if the"
                                    + " federation has " + policy.minRowsPerFeature()
                                    + " rows a feature, and never for a feature"
                                    + " that rests on fewer than " + policy.minEffectiveRows()
                                    + " rows; otherwise squares alone."
                            : "Weighted squares of each feature, added over its rows.",
                    masked());
        }
        if (method.sumsOnly()) {
            add(
                    Topic.TRAINING,
                    "Each round, its estimate of the model, its loss, and weighted sums of its rows.",
                    masked());
        } else {
            items.add(new Disclosed(Topic.NEIGHBOUR, method.discloses(), neighbours(), READABLE));
            add(
                    Topic.TRAINING,
                    "From time to time, its estimate of the model, its loss, and weighted sums of its rows.",
                    masked());
        }
    }

    private String masked() {
        return others.size() == 1
                ? "None: the sum is masked, but with two members its total gives this site's part away."
                : "The secure sum: the recipients learn only the total over all members.";
    }

    private String guarantee(boolean rowLevel) {
        if (rowLevel) {
            return "None. A curious member can learn about single rows from what is sent.";
        }
        if (!method.sumsOnly()) {
            return "None. No row is sent, but neighbours see vectors computed from this site's rows alone.";
        }
        if (others.size() == 1) {
            return "None. No row is sent, but " + others.get(0) + " can work out this site's part of every sum.";
        }
        return "The others learn nothing of this site beyond its schema and the totals, so long as one of them does not"
                + " share what it knows with the rest. The totals and the model carry no formal guarantee.";
    }

    private DisclosureStatement noised(Privacy privacy) {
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

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (others.size() == 1) {
            warnings.add(DisclosureStatement.TWO_MEMBERS);
        }
        if (spec.online()) {
            warnings.add("The session is online: the totals before and after a change differ by exactly the rows added"
                    + " or deleted, so a batch of one row discloses that row.");
        }
        if (spec.onMemberLoss() == SessionSpec.OnMemberLoss.CONTINUE) {
            warnings.add(
                    "If the others go on without this site, the totals before and after differ by exactly its part.");
        }
        return warnings;
    }

    private List<String> neighbours() {
        TopologySpec topology = spec.topology();
        if (topology == null) {
            return others;
        }
        List<String> members = spec.members();
        return topology.on(members).union().neighbours(members.indexOf(site)).stream()
                .map(members::get)
                .toList();
    }

    private void add(Topic topic, String what, String protection) {
        items.add(new Disclosed(topic, what, others, protection));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
