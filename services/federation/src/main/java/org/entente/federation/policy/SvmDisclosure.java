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

    /** The default, at which the figures in the threat model were measured. */
    private static final double TESTED_TOLERANCE = 1e-3;

    private static final String OPEN_BIAS =
            " If classes are weighted or equal in size, then at the end, exactly: the sum"
                    + " of each class's scores, and two losses.";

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
        if (isAuto()) {
            addAutoSums();
            warnOfThinnerBlur();
        } else {
            addPublishedMethod();
        }
        if (spec.holdout() > 0 || severalRuns() || Boolean.TRUE.equals(spec.probability())) {
            writer.addMasked(
                    Topic.EVALUATION,
                    "Counts of right and wrong predictions, and exact histograms and sums of scores. With few held-out"
                            + " rows a single score can be read, with its class but not its site, and a member who"
                            + " holds that record can recognise it.");
        }
        // Every published method sums exact weighted rows, also where the policy's rule allow-row-level accepts it.
        boolean rowLevel = !isAuto() || Policy.rowLevel(spec);
        return writer.exact(
                method.sumsOnly() ? "masked sums" : "masked sums and unmasked vectors",
                "the model",
                findings(),
                rowLevel);
    }

    private boolean isAuto() {
        return spec.algorithm().equals("auto");
    }

    private boolean severalRuns() {
        return spec.costs().size() > 1 || spec.validation() != null;
    }

    private void addAutoSums() {
        writer.addMasked(
                Topic.MATRIX,
                policy.fullMatrices()
                        ? "Weighted sums of each feature and of its square, and weighted products of pairs of features"
                                + " with secret noise, added over its rows. Pairs are sent only if the federation has "
                                + policy.minRowsPerFeature()
                                + " rows a feature, with 3 outside each member, and never for a"
                                + " feature that rests on fewer than " + policy.minEffectiveRows()
                                + " rows outside some member. To decide that, it sends figures of how each feature is"
                                + " spread over its rows, and its objections."
                        : "Weighted squares of each feature, added over its rows, with secret noise.");
        writer.addMasked(
                Topic.TRAINING,
                "Each round, one weighted sum of its rows, its losses and a few numbers that steer the training, all"
                        + " with secret noise." + OPEN_BIAS);
    }

    private void warnOfThinnerBlur() {
        if (spec.tolerance() < TESTED_TOLERANCE) {
            writer.warn("The secret noise shrinks with the tolerance. At a tolerance under " + TESTED_TOLERANCE
                    + ", Entente's own tests have read rows of small sites, and have confirmed that a known record"
                    + " took part. Use the default tolerance unless the sites are large.");
        }
        if (spec.costs().size() > 1) {
            writer.warn("Cross-validation trains with and without each fold, so every member also learns each fold's"
                    + " rows in each class. The rules on products of features hold for each run, but not for the"
                    + " difference of two runs, which only noise covers.");
        }
    }

    private void addPublishedMethod() {
        if (!method.sumsOnly()) {
            writer.add(Topic.NEIGHBOUR, method.discloses(), neighbours(), DisclosureWriter.READABLE);
        }
        writer.addMasked(
                Topic.TRAINING,
                (method.sumsOnly() ? "Each round" : "From time to time")
                        + ", exactly: its estimate of the model, its loss, and weighted sums of its rows." + OPEN_BIAS);
    }

    private String findings() {
        if (!isAuto()) {
            return (method.sumsOnly() ? "" : "Neighbours see vectors computed from this site's rows alone. ")
                    + spec.algorithm() + " has none of auto's defences. From exact sums like its own, Entente's own"
                    + " tests work out dozens of rows of other sites, equal in every column. Use auto, or refuse"
                    + " the method by the rule algorithms.";
        }
        return (Policy.rowLevel(spec) ? "With overlap, a member can test whether this site holds a given person. " : "")
                + "Entente's own tests try to read rows from these sums. They find none where the model rests on"
                + " several rows outside each member. Where it rests on just one, as it often does with under about"
                + " 50 rows outside a member or with classes that are easily told apart, that member can read that"
                + " row. A site with over 200 features, which a kernel gives, and over 400 rows may train by coordinate"
                + " descent: few of its rows then move in a round, and only the noise covers them. With a member of"
                + " release 1 there is no noise, and rows can be read.";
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
