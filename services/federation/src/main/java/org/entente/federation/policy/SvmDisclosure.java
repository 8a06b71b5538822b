package org.entente.federation.policy;

import java.util.List;
import org.entente.federation.algorithm.Description;
import org.entente.federation.catalog.Algorithms;
import org.entente.federation.flow.Topic;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.federation.topology.TopologySpec;

/** What the training of an SVM would send from one site. */
final class SvmDisclosure {

    private final String site;
    private final SessionSpec spec;
    private final Policy policy;
    private final Description method;
    private final DisclosureWriter writer;

    SvmDisclosure(String site, SessionSpec spec, Policy policy) {
        this.site = site;
        this.spec = spec;
        this.policy = policy;
        this.method = Algorithms.named(spec.algorithm()).describe();
        this.writer = new DisclosureWriter(site, spec, policy);
    }

    DisclosureStatement statement() {
        Privacy privacy = spec.privacy();
        if (privacy != null) {
            return writer.noised(privacy);
        }
        writer.addSchemaAndStatistics();
        if (spec.overlap() != null) {
            writer.add(
                    Topic.IDENTIFIERS,
                    "A salted hash of column '" + spec.overlap() + "' for every row.",
                    "Little: a recipient sees how many rows the site has, and can test whether it holds a given one.");
        }
        training();
        if (spec.holdout() > 0
                || spec.validation() != null
                || spec.costs().size() > 1
                || Boolean.TRUE.equals(spec.probability())) {
            writer.addMasked(
                    Topic.EVALUATION,
                    "Counts of right and wrong predictions, and histograms and sums of scores. With few held-out rows a"
                            + " single score can be read, with its class but not its site.");
        }
        boolean rowLevel = Policy.rowLevel(spec);
        return writer.exact(
                method.sumsOnly() ? "masked sums" : "masked sums and unmasked vectors",
                "the model",
                findings(rowLevel),
                rowLevel);
    }

    private void training() {
        if (spec.algorithm().equals("auto")) {
            writer.addMasked(
                    Topic.MATRIX,
                    policy.fullMatrices()
                            ? "Weighted products of pairs of features, added over its rows. Pairs are sent only if the"
                                    + " federation has " + policy.minRowsPerFeature()
                                    + " rows a feature, and never for a feature"
                                    + " that rests on fewer than " + policy.minEffectiveRows()
                                    + " rows; otherwise squares alone."
                            : "Weighted squares of each feature, added over its rows.");
        }
        if (method.sumsOnly()) {
            writer.addMasked(
                    Topic.TRAINING, "Each round, its estimate of the model, its loss, and weighted sums of its rows.");
        } else {
            writer.add(Topic.NEIGHBOUR, method.discloses(), neighbours(), DisclosureWriter.READABLE);
            writer.addMasked(
                    Topic.TRAINING,
                    "From time to time, its estimate of the model, its loss, and weighted sums of its rows.");
        }
    }

    private String findings(boolean rowLevel) {
        if (rowLevel) {
            return "A curious member can learn about single rows from what is sent.";
        }
        if (!method.sumsOnly()) {
            return "Neighbours see vectors computed from this site's rows alone.";
        }
        return "Rows can sometimes be worked out from sums and from a model.";
    }

    private List<String> neighbours() {
        TopologySpec topology = spec.topology();
        if (topology == null) {
            return writer.others();
        }
        List<String> members = spec.members();
        return topology.on(members).union().neighbours(members.indexOf(site)).stream()
                .map(members::get)
                .toList();
    }
}
