package org.entente.federation.plan;

import java.util.List;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.plan.evaluation.Holdout;
import org.entente.federation.plan.schema.Encodings;
import org.entente.federation.plan.schema.Sample;
import org.entente.federation.plan.schema.Schema;
import org.entente.federation.plan.schema.Sharing;
import org.entente.federation.plan.schema.Statistics;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.model.Target;
import org.entente.svm.table.Levels;

/** Everything before round 1: the members agree on a schema, count and scale their rows, and encode them. */
record Preparation(SessionSpec spec, Seat seat, Site site, Warnings warnings) {

    Flow<Prepared> run() {
        return Schema.agree(spec, seat, site.table(), site.policy(), new Holdout(spec.holdout())::holds)
                .then(schema -> {
                    schema.outline().warnings().forEach(warnings);
                    return Sharing.find(spec, seat, site.table(), schema.classes())
                            .then(sharing -> count(schema, sharing));
                });
    }

    private Flow<Prepared> count(Schema schema, Sharing sharing) {
        return Sample.count(schema.target(), schema.classes(), sharing.shares()).then(sample -> {
            checkPositiveLabels(schema, sample);
            Statistics statistics = new Statistics(seat.name(), site.table(), schema, sample, warnings);
            return statistics.features(spec.scaling()).then(features -> {
                Encoding linear =
                        Encodings.linear(seat, features, schema.outline().indexed());
                return gamma(statistics, linear).map(gamma -> encode(schema, sharing, sample, linear, gamma));
            });
        });
    }

    private void checkPositiveLabels(Schema schema, Sample sample) {
        Target target = schema.target();
        List<String> named = schema.vocabulary().labels();
        if (target.positiveLabels().isEmpty()) {
            return;
        }
        if (sample.byClass()[0] == 0 || sample.byClass()[1] == 0) {
            throw new SessionFailure(
                    SessionFailure.Cause.ONE_CLASS,
                    "At " + String.join(", ", seat.members()) + ", " + (sample.byClass()[1] == 0 ? "no" : "every")
                            + " row has one of positiveLabels in column '" + target.column() + "', which leaves only"
                            + " one class. The sites name " + named.subList(0, Math.min(named.size(), 20)) + ".");
        }
        Levels labels = new Levels(named);
        target.positiveLabels().stream()
                .filter(label -> labels.indexOf(label) < 0)
                .forEach(label -> warnings.accept(
                        "No site names '" + label + "' of positiveLabels: it is rare, or spelt otherwise."));
    }

    /** Left to the data, gamma gives two rows at the mean squared distance a kernel value of e^−2. */
    private Flow<Double> gamma(Statistics statistics, Encoding linear) {
        if (spec.rbf().isEmpty()) {
            return Flow.done(0.0);
        }
        Double given = spec.rbf().get().gamma();
        return given != null
                ? Flow.done(given)
                : statistics.totalVariance(linear).map(variance -> variance > 0 ? 1 / variance : 1);
    }

    private Prepared encode(Schema schema, Sharing sharing, Sample sample, Encoding linear, double gamma) {
        boolean random = gamma > 0 && spec.sharedPoints() == null;
        int usual = Encodings.randomFeatures(linear.width(), sample.held());
        Encoding encoding = random ? Encodings.mapped(spec, seat, linear, gamma, usual) : linear;
        Encodings.requireTrainable(encoding, schema.target());
        Centring centring = Centring.of(spec, encoding);
        return new Prepared(
                encoding,
                centring,
                schema.target(),
                centring.apply(encoding).encode(site.table(), site::rows),
                sample,
                sharing.overlap(),
                schema.outline().limits(),
                gamma);
    }
}
