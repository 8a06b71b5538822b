package org.entente.federation.plan.evaluation;

import java.nio.ByteBuffer;
import org.entente.federation.flow.RecordInput;
import org.entente.svm.metric.Assessment;
import org.entente.svm.metric.Metrics;
import org.entente.svm.metric.ScoredRows;
import org.entente.svm.model.Model;
import org.entente.svm.model.Predictor;
import org.entente.svm.table.Table;
import tools.jackson.databind.json.JsonMapper;

/** The joint model beside one trained on a site's rows alone, on that site's held-back rows. It stays at the site. */
public record Comparison(Model aloneModel, Metrics together, Metrics alone) {

    public static Comparison of(Model together, Model alone, Table table, Holdout holdout) {
        return new Comparison(alone, judge(together, table, holdout), judge(alone, table, holdout));
    }

    private static Metrics judge(Model model, Table table, Holdout holdout) {
        return Assessment.of(new ScoredRows(new Predictor(model), table, holdout::holds));
    }

    /** The model's length, the model, and the two sets of metrics as JSON. */
    public byte[] toBytes() {
        byte[] model = aloneModel.toBytes();
        byte[] metrics = JsonMapper.shared().writeValueAsBytes(new Metrics[] {together, alone});
        return ByteBuffer.allocate(Integer.BYTES + model.length + metrics.length)
                .putInt(model.length)
                .put(model)
                .put(metrics)
                .array();
    }

    public static Comparison fromBytes(byte[] bytes) {
        var in = new RecordInput(bytes);
        Model model = Model.fromBytes(in.part());
        Metrics[] metrics = in.json(Metrics[].class);
        RecordInput.require(metrics.length == 2 && metrics[0] != null && metrics[1] != null);
        return new Comparison(model, metrics[0], metrics[1]);
    }
}
