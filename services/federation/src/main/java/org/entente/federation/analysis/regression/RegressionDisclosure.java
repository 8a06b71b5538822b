package org.entente.federation.analysis.regression;

import org.entente.federation.flow.Topic;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.DisclosureWriter;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.regression.Family;

/** What a regression would send from one site. */
record RegressionDisclosure(RegressionSpec spec, Policy policy, DisclosureWriter writer) {

    DisclosureStatement statement() {
        SessionSpec given = spec.spec();
        Privacy privacy = given.privacy();
        if (privacy != null) {
            return writer.noised(privacy);
        }
        writer.addSchemaAndStatistics();
        writer.addMasked(
                Topic.STATISTICS,
                "Its rows that lack a value in each column; its rows in each level; the sums of the third and fourth powers of each number; "
                        + outcome()
                        + (given.sampleWeight() == null
                                ? ""
                                : "; the sums of the weights, their squares and their logarithms")
                        + "; and whether it objects that too few rows would be left outside it.");
        writer.addMasked(
                Topic.MATRIX,
                "Each round: its exact loss, exact weighted sums of its rows, and weighted products of pairs of features, added over its rows."
                        + (spec.robust() ? " Once more, those products weighted by the squared residuals." : ""));
        if (spec.ridge()) {
            writer.addMasked(
                    Topic.TRAINING,
                    "In a fit that goes without products: each round, exactly, its loss and weighted sums of its rows.");
        }
        if (given.holdout() > 0
                || given.costs().size() > 1
                || given.validation() != null
                || spec.family() == Family.COX) {
            writer.addMasked(Topic.EVALUATION, evaluation());
        }
        warn(given);
        return writer.exact("masked sums", "the model and its coefficients", cover(), false);
    }

    private String outcome() {
        return switch (spec.family()) {
            case LOGISTIC -> "the weight of each class";
            case LINEAR -> "the sums of the first four powers of the label";
            case POISSON ->
                "the sums of the counts, of the exposures, of their squares and of the counts' log-factorials";
            case COX -> "its number of events, but no time and no total of times";
        };
    }

    private String evaluation() {
        return switch (spec.family()) {
            case LOGISTIC ->
                "Sums of losses, counts of right and wrong predictions, and histograms and sums of scores. With few held-out"
                        + " rows a single score can be read, with its class but not its site.";
            case LINEAR, POISSON ->
                "Sums of squared errors, of losses and of labels. With few held-out rows a single label can be read.";
            case COX ->
                "Sums of losses, and the numbers of its pairs of rows that can be compared and that the model orders rightly.";
        };
    }

    private String cover() {
        String rules =
                "The sums are exact, so other rows must cover each row. Outside each single member there must be 3 rows for each"
                        + " coefficient, a level of fewer than " + policy.minLevelRows()
                        + " rows is merged, and a number or an outcome that so few rows dominate ends the session."
                        + (spec.family() == Family.LINEAR
                                ? ""
                                : " The products are blurred in the middle rounds, and our own readers then find no row. But the first and the"
                                        + " last are nearly exact, so a better reader may separate a handful of rows that share a rare value. A higher"
                                        + " min-level-rows guards against that.")
                        + " These rules look at one column at a time: a member who knows a rare combination of values may still learn of that row.";
        return rules
                + (policy.allowRowLevel()
                        ? " This site allows row-level messages, so if all other members do too, none of these rules applies."
                        : "");
    }

    private void warn(SessionSpec given) {
        if (spec.siteEffects()) {
            writer.warn(
                    "siteEffects shows one site's own totals: every member learns this site's weighted sums of each feature and of the outcome.");
        }

        if (given.costs().size() > 1) {
            writer.warn(
                    "The sums with and without a fold differ by that fold's rows, to which the rules on cover are not applied.");
        }
        if (spec.ridge()) {
            writer.warn(
                    "With C, a fit of over " + RegressionPreparation.MOST_FOR_NEWTON
                            + " features needs no 3 rows a coefficient, and LIBSVM"
                            + " rows may have rare features. No products are then sent, but a feature that one row has shows that row's residual.");
        }
    }
}
