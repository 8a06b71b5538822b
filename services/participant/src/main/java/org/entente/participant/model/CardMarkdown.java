package org.entente.participant.model;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.entente.federation.spec.Privacy;
import org.entente.svm.metric.MetricIntervals;
import org.entente.svm.metric.Metrics;
import org.entente.svm.regression.Coefficient;
import org.entente.svm.regression.FitStatistics;
import org.entente.svm.regression.RegressionMetrics;
import org.jspecify.annotations.Nullable;

/** A model card to pass on. It leaves out this site's own figures, and escapes every name, which any site may choose. */
final class CardMarkdown {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>|&!#~$:@]");
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private final StringBuilder out = new StringBuilder();

    private CardMarkdown() {}

    static String of(ModelCard card) {
        CardMarkdown page = new CardMarkdown();
        page.table("# A model of " + text(card.label()), "", "");
        page.row("sha256", card.sha256());
        page.row("Analysis", card.analysis());
        if (!card.classes().isEmpty()) {
            page.row("Classes", String.join(", ", card.classes()));
        }
        page.row("Features", card.features());
        page.row(
                "Origin",
                switch (card.origin()) {
                    case SESSION -> "trained together";
                    case ALONE -> "trained on one site's rows alone";
                    case IMPORTED -> "imported from a file, on whose word the rest of this table stands";
                });
        page.row("Privacy", card.privacy());
        card.warnings().forEach(warning -> page.row("Warning", warning));
        if (card.provenance() != null) {
            page.provenance(card.provenance(), card.intervals().evaluation());
        }
        if (card.coefficients() == null) {
            card.largestWeights().forEach(page::weights);
        } else {
            page.regression(card, card.coefficients());
        }
        return page.out.toString().stripLeading();
    }

    private void provenance(Provenance provenance, @Nullable MetricIntervals intervals) {
        row("Members", String.join(", ", provenance.members()));
        row("Training rows", provenance.rows());
        row("C", provenance.c());
        row("Rounds", provenance.rounds());
        Privacy privacy = provenance.spec().privacy();
        if (privacy == null) {
            row("Converged", provenance.converged() ? "yes" : "no");
        } else {
            // A private session runs the rounds that it pays for, and has no test of convergence to fail.
            row("Differential privacy", "ε = " + privacy.epsilon() + " and δ = " + privacy.delta());
        }
        row("Objective", provenance.objective());
        row("Proven gap", provenance.gap());
        out.append("\n## Spec\n\n    ")
                .append(oneLine(provenance.spec().toJson()))
                .append('\n');
        if (provenance.evaluation() != null) {
            metrics(provenance.evaluation(), intervals);
        }
        if (provenance.validation() != null) {
            table(
                    "## Each site, by a model of the others",
                    "site",
                    "rows",
                    "AUC",
                    "accuracy",
                    "RMSE",
                    "deviance",
                    "concordance");
            provenance
                    .validation()
                    .forEach(site -> row(
                            site.site(),
                            site.rows(),
                            site.auc(),
                            site.accuracy(),
                            site.rmse(),
                            site.deviance(),
                            site.concordance()));
        }
    }

    private void metrics(Metrics metrics, @Nullable MetricIntervals intervals) {
        table("## On all members' held-back rows", "", "");
        row("Rows", metrics.rows());
        row("Accuracy", metrics.accuracy());
        interval("Accuracy", intervals == null ? null : intervals.accuracy());
        row("Balanced accuracy", metrics.balancedAccuracy());
        row("Precision", metrics.precision());
        row("Recall", metrics.recall());
        row("F1", metrics.f1());
        row("AUC", metrics.auc());
        interval("AUC", intervals == null ? null : intervals.auc());
        table("## By class", "class", "rows", "predicted", "correct");
        metrics.perClass().forEach(type -> row(type.label(), type.rows(), type.predicted(), type.correct()));
    }

    private void interval(String figure, MetricIntervals.@Nullable ConfidenceInterval interval) {
        if (interval != null) {
            row(figure + ", 95% interval", String.format(Locale.ROOT, "%.3f to %.3f", interval.low(), interval.high()));
        }
    }

    private void regression(ModelCard card, List<Coefficient> coefficients) {
        table("## Coefficients", "term", "estimate", "standard error", "95% from", "to", "p", "exp(estimate)");
        for (Coefficient one : coefficients) {
            String term = (one.outcome() == null ? "" : one.outcome() + ", ")
                    + requireNonNullElse(one.column(), "(intercept)")
                    + (one.level() == null ? "" : " = " + one.level());
            row(term, one.estimate(), one.standardError(), one.low(), one.high(), one.p(), one.ratio());
        }
        FitStatistics fit = card.fit();
        if (fit != null && fit.rowsUsed() != null) {
            table("## Fit", "", "");
            row("Rows left out for a missing value", fit.rowsLeftOut());
            figure("Events", fit.events());
            figure("Log-likelihood", fit.logLikelihood());
            figure("AIC", fit.aic());
            figure("R²", fit.rSquared());
            figure("Concordance", fit.concordance());
        }
        RegressionMetrics held = card.holdout();
        if (held != null) {
            table("## The regression on all members' held-back rows", "", "");
            row("Rows", held.rows());
            figure("Brier score", held.brier());
            figure("RMSE", held.rmse());
            figure("R²", held.rSquared());
            figure("Deviance", held.deviance());
            figure("Concordance", held.concordance());
        }
    }

    private void figure(String name, @Nullable Number value) {
        if (value != null) {
            row(name, value);
        }
    }

    private void weights(ModelCard.LargestWeights largest) {
        String against = largest.negative() == null ? "the rest" : text(largest.negative());
        table("## Largest weights for " + text(largest.positive()) + " against " + against, "feature", "weight");
        for (ModelCard.NamedWeight named : largest.weights()) {
            row(named.level() == null ? named.column() : named.column() + " = " + named.level(), named.weight());
        }
    }

    private void table(String heading, String... columns) {
        out.append('\n')
                .append(heading)
                .append("\n\n| ")
                .append(String.join(" | ", columns))
                .append(" |\n");
        out.append("|---".repeat(columns.length)).append("|\n");
    }

    private void row(@Nullable Object... cells) {
        for (Object cell : cells) {
            Object shown = cell instanceof Double number ? String.format(Locale.ROOT, "%.4g", number) : cell;
            out.append("| ")
                    .append(shown == null ? "none" : text(shown.toString()))
                    .append(' ');
        }
        out.append("|\n");
    }

    private static String text(String raw) {
        return MARKUP.matcher(oneLine(raw)).replaceAll("\\\\$0");
    }

    private static String oneLine(String raw) {
        return BREAKS.matcher(raw).replaceAll(" ");
    }
}
