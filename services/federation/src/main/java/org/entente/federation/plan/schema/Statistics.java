package org.entente.federation.plan.schema;

import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.schema.FeatureScaling;
import org.entente.federation.internal.schema.NamedValues;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Turns the agreed columns into features, as {@link FeatureScaling} does.
 *
 * @param warn takes warnings that are the same at every member
 */
@API(status = API.Status.INTERNAL)
public record Statistics(String site, Table table, Schema schema, Sample sample, Consumer<String> warn) {

    public Flow<List<Feature>> features(SessionSpec.@Nullable Scaling scaling) {
        return scaling().features(scaling);
    }

    /** Half the mean squared distance between two encoded rows. */
    public Flow<Double> totalVariance(Encoding linear) {
        return scaling().totalVariance(linear);
    }

    private FeatureScaling scaling() {
        double[] shares = sample.shares();
        return new FeatureScaling(
                TableMember.of(site, table, warn),
                schema.outline().agreed(),
                new NamedValues(
                        schema.vocabulary().labels(), schema.vocabulary().levels()),
                TableMember.sampling(sample.classes()).shared(table -> (cells, row) -> shares[(int) row]),
                sample.total());
    }
}
