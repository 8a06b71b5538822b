package org.entente.federation.plan;

import java.util.Optional;
import org.entente.federation.algorithm.Overlap;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.DecidingColumns;
import org.entente.federation.internal.schema.EncodingLimits;
import org.entente.federation.internal.schema.FeatureScaling;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SharedRows;
import org.entente.federation.internal.schema.SiteSurvey;
import org.entente.federation.member.Member;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.Kernel;
import org.entente.svm.encode.Encoding;
import org.jspecify.annotations.Nullable;

/** Everything before round 1: the members agree on a schema, count and scale their rows, and encode them. */
record SvmPreparation(Member member) {

    Flow<PreparedRows> run() {
        return AgreedSchema.agree(member, SiteSurvey.of(member, LabelUse.CLASSES))
                .then(schema -> {
                    Sampling own = schema.own().sampling();
                    if (member.spec().overlap() == null) {
                        return prepare(schema, own, null);
                    }
                    Sampling classified = own.labelled(RowValue.classOf(ClassAgreement.target(member, schema)));
                    return SharedRows.find(member, classified)
                            .then(shared ->
                                    prepare(schema, own.shared(shared), shared.overlap(member.rows(), classified)));
                });
    }

    private Flow<PreparedRows> prepare(AgreedSchema schema, Sampling sampling, @Nullable Overlap overlap) {
        return ClassAgreement.agree(member, schema, sampling)
                .then(classes -> DecidingColumns.warn(member, schema, classes).map(warned -> classes))
                .then(classes -> {
                    var scaling = new FeatureScaling(
                            member,
                            schema.columns(),
                            schema.values(),
                            classes.sampling(),
                            classes.counts().total());
                    return scaling.features(member.spec().scaling()).then(features -> {
                        Encoding linear = EncodingLimits.linear(
                                member.seat(), features, schema.columns().indexed());
                        return gamma(scaling, linear).map(gamma -> {
                            Encoding encoding =
                                    withKernel(linear, gamma, classes.counts().held());
                            EncodingLimits.requireTrainable(encoding, classes.target());
                            ColumnCentring centring = ColumnCentring.of(member.spec(), encoding);
                            EncodedRows rows = member.rows().encode(centring.apply(encoding), classes.sampling());
                            return new PreparedRows(schema, classes, encoding, centring, rows, overlap, gamma);
                        });
                    });
                });
    }

    /** Left to the data, gamma gives two rows at the mean squared distance a kernel value of e^−2. */
    private Flow<Double> gamma(FeatureScaling scaling, Encoding linear) {
        Optional<Kernel> rbf = member.spec().rbf();
        if (rbf.isEmpty()) {
            return Flow.done(0.0);
        }
        Double given = rbf.get().gamma();
        return given != null
                ? Flow.done(given)
                : scaling.totalVariance(linear).map(variance -> variance > 0 ? 1 / variance : 1);
    }

    private Encoding withKernel(Encoding linear, double gamma, long federationRows) {
        if (gamma == 0 || member.spec().sharedPoints() != null) {
            return linear;
        }
        int usual = EncodingLimits.randomFeatures(linear.width(), federationRows);
        return EncodingLimits.mapped(member.spec(), member.seat(), linear, gamma, usual);
    }
}
