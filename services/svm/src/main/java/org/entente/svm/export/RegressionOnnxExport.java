package org.entente.svm.export;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.io.IOException;
import java.io.OutputStream;
import org.entente.svm.encode.Encoding;
import org.entente.svm.internal.regression.ValuePredictor;
import org.entente.svm.model.Model;
import org.entente.svm.regression.Family;
import org.entente.svm.regression.RegressionModel;

/**
 * A regression as an ONNX graph from raw columns. A logistic one has the outputs of a calibrated {@link OnnxExport}. The
 * others have {@code value} and {@code scores}, and a Poisson regression takes its exposure as one more input.
 */
public final class RegressionOnnxExport {
    private final OnnxGraph graph;
    private final String sha256;

    /** Builds the graph with the intercept of that site, or throws {@link UnsupportedExport}. */
    public RegressionOnnxExport(RegressionModel model, String site) {
        Model scorer = model.scorerAt(site);
        sha256 = model.sha256();
        graph = model.classifies() ? new OnnxExport(scorer).graph() : values(model, scorer);
    }

    public void writeTo(OutputStream out) throws IOException {
        OnnxExport.write(graph, sha256, out);
    }

    private static OnnxGraph values(RegressionModel model, Model scorer) {
        Encoding encoding = scorer.encoding();
        double[] weights = scorer.classifiers().get(0);
        var graph = new OnnxGraph(OnnxEncoding.inputNames(ValuePredictor.inputs(model)));
        String weighed = graph.op(
                "MatMul",
                new OnnxEncoding(graph, encoding).features(),
                graph.matrix(encoding.width(), 1, (feature, only) -> weights[feature]));
        String scores = graph.op("Add", weighed, graph.scalar(weights[encoding.width()]));
        String value = model.family() == Family.LINEAR
                ? scores
                : graph.op("Exp", graph.op("Min", scores, graph.scalar(Family.LARGEST_EXPONENT)));
        if (model.exposure() != null) {
            String exposure = graph.input(model.exposure(), DataType.DOUBLE, 1);
            value = graph.op("Mul", value, graph.op("Where", graph.op("IsNaN", exposure), graph.scalar(1), exposure));
        }
        graph.output("value", value, DataType.DOUBLE, 1);
        graph.output("scores", scores, DataType.DOUBLE, 1);
        return graph;
    }
}
