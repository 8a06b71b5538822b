package org.entente.participant.model;

import java.util.Locale;
import java.util.regex.Pattern;
import org.entente.federation.spec.Privacy;
import org.entente.svm.metric.MetricIntervals;
import org.entente.svm.metric.Metrics;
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
        page.row("Classes", String.join(", ", card.classes()));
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
        card.largestWeights().forEach(page::weights);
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
