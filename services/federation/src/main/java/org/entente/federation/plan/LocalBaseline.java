package org.entente.federation.plan;

import java.util.List;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.evaluation.ClassifierMetrics;
import org.entente.federation.internal.evaluation.Scoring;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.ClassCounts;
import org.entente.federation.internal.schema.FeatureScaling;
import org.entente.federation.member.Member;
import org.entente.federation.plan.evaluation.Comparison;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.RowSplit;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.Landmarks;
import org.entente.svm.metric.Metrics;

/**
 * The model that a site would have without the others: the session's columns, kernel and C, trained by auto on the
 * site's own rows and scaled by them. Pooled scales would hide what the site loses if another one uses other units.
 */
record LocalBaseline(Member member, PreparedRows joint) {

    /** That model and its metrics on the site's held-back rows, beside those of the joint model. */
    Comparison compare(Metrics together, Encoding jointEncoding, double c) {
        SessionSpec spec = member.spec();
        SessionSpec plain = SessionSpec.of(spec.dataset(), List.of("alone"))
                .with("C", c)
                .with("scaling", spec.scaling())
                .with("classWeight", spec.classWeight())
                .with("classWeights", spec.classWeights());
        return member.alone(
                plain,
                alone -> prepare(alone, jointEncoding)
                        .then(own -> new SvmSolver(alone, own)
                                .solve(alone.seat(), c)
                                .map(solution -> {
                                    var held = new Scoring(own.target(), solution.classifiers(), RowSplit.HELD);
                                    return new Comparison(
                                            own.model(solution.classifiers()),
                                            together,
                                            ClassifierMetrics.own(own.rows(), held));
                                })));
    }

    private Flow<PreparedRows> prepare(Member alone, Encoding jointEncoding) {
        AgreedSchema schema = joint.schema();
        Sampling sampling = joint.classes().sampling().shared(RowValue.ONE);
        double[] own = alone.rows()
                .run(new ClassCounts.Count(sampling, joint.target().classes().size()));
        return ClassCounts.sum(own)
                .then(counts -> new FeatureScaling(alone, schema.columns(), schema.values(), sampling, counts.total())
                        .features(alone.spec().scaling())
                        .map(features -> {
                            Encoding encoding = rescaled(jointEncoding, features);
                            ColumnCentring centring = ColumnCentring.of(alone.spec(), encoding);
                            boolean encodedAlready = joint.overlap() == null
                                    && member.spec().copies() == null
                                    && centring.apply(encoding)
                                            .equals(joint.centring().apply(joint.encoding()));
                            EncodedRows rows = encodedAlready
                                    ? joint.rows()
                                    : alone.rows().encode(centring.apply(encoding), sampling);
                            var classes = new ClassAgreement(joint.target(), sampling, counts);
                            return new PreparedRows(
                                    schema, classes, encoding, centring, rows, null, joint.kernelGamma());
                        }));
    }

    /** A kernel's shared points are given in the joint scales, so they keep them. So does a site with no usable column. */
    private static Encoding rescaled(Encoding joint, List<Feature> own) {
        return own.isEmpty() || joint.kernel() instanceof Landmarks
                ? joint
                : new Encoding(own, joint.indexed(), joint.kernel());
    }
}
