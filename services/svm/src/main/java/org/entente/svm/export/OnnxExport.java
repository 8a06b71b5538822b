package org.entente.svm.export;

import static org.entente.svm.export.OnnxGraph.attribute;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.entente.svm.encode.KernelMap;
import org.entente.svm.encode.RandomFeatures;
import org.entente.svm.model.Calibration;
import org.entente.svm.model.Contrast;
import org.entente.svm.model.Decision;
import org.entente.svm.model.Model;

/**
 * A model as an ONNX graph from raw columns to {@code label}, {@code scores} and, if it is calibrated,
 * {@code probabilities}. It computes in doubles, step for step as {@link Decision} does, since a float cannot hold a
 * column such as a timestamp.
 */
public final class OnnxExport {
    private static final int IR_VERSION = 7;
    private static final int OPSET = 13;
    private static final int ML_OPSET = 2;

    private final Model model;
    private final List<Contrast> contrasts;
    private final int classes;
    private final OnnxGraph graph;

    /** Builds the graph, or throws {@link UnsupportedExport}. */
    public OnnxExport(Model model) {
        this.model = model;
        contrasts = model.target().contrasts();
        classes = model.target().classes().size();
        graph = new OnnxGraph(OnnxEncoding.inputNames(model.encoding()));

        String bias = perClassifier(model.encoding().width());
        String scores = graph.op("Add", weighed(new OnnxEncoding(graph, model.encoding()).features()), bias);
        String tally = model.target().pairwise() ? votes(scores) : scores;
        String winner = graph.op("ArgMax", List.of(tally), attribute("axis", 1), attribute("keepdims", 0));
        graph.output("label", graph.op("Gather", graph.texts(model.target().classes()), winner), DataType.STRING);
        graph.output("scores", scores, DataType.DOUBLE, contrasts.size());
        Calibration calibration = model.calibration();
        if (calibration != null) {
            graph.output("probabilities", coupled(scores, calibration), DataType.DOUBLE, classes);
        }
    }

    public void writeTo(OutputStream out) throws IOException {
        write(graph, model.sha256(), out);
    }

    OnnxGraph graph() {
        return graph;
    }

    static void write(OnnxGraph graph, String sha256, OutputStream out) throws IOException {
        ModelProto.Builder file =
                ModelProto.newBuilder().setIrVersion(IR_VERSION).setProducerName("Entente");
        file.addOpsetImportBuilder().setDomain("").setVersion(OPSET);
        file.addOpsetImportBuilder().setDomain(OnnxGraph.ML_DOMAIN).setVersion(ML_OPSET);
        file.addMetadataPropsBuilder().setKey("sha256").setValue(sha256);
        file.setGraph(graph.build()).build().writeTo(out);
    }

    private String perClassifier(int entry) {
        return graph.matrix(1, contrasts.size(), (row, k) -> weight(entry, k));
    }

    private double weight(int feature, int classifier) {
        return model.classifiers().get(classifier)[feature];
    }

    private String weighed(String x) {
        KernelMap kernel = model.encoding().kernel();
        if (kernel instanceof RandomFeatures random) {
            return waves(x, random);
        }
        if (kernel != null) {
            throw new UnsupportedExport("A kernel on a site's own rows is not exported.");
        }
        return times(x, model.encoding().width(), contrasts.size(), this::weight);
    }

    /** A cosine is a shifted sine here, since older runtimes have no Cos for doubles. */
    private String waves(String x, RandomFeatures random) {
        int inputs = model.encoding().features().size();
        int count = random.frequencyCount();
        String angles = graph.op("MatMul", x, graph.toDouble(graph.floats(inputs, count, random.frequencies(inputs))));
        String cosines = graph.op("Sin", graph.op("Add", angles, graph.scalar(Math.PI / 2)));
        return graph.op(
                "Add",
                times(cosines, count, contrasts.size(), (f, k) -> waveWeight(random, f, 0, k)),
                times(graph.op("Sin", angles), count, contrasts.size(), (f, k) -> waveWeight(random, f, 1, k)));
    }

    private double waveWeight(RandomFeatures random, int frequency, int wave, int k) {
        boolean paired = 2 * frequency + 1 < random.count();
        return random.amplitude() * (paired ? weight(2 * frequency + wave, k) : weight(2 * frequency, k) / 2);
    }

    private String votes(String scores) {
        String won = graph.toDouble(graph.op("Greater", scores, graph.scalar(0)));
        return byClass(won, graph.op("Sub", graph.scalar(1), won));
    }

    /** For each class, the sum of one value over the classifiers where it is positive and another where negative. */
    private String byClass(String wherePositive, String whereNegative) {
        int size = contrasts.size();
        return graph.op(
                "Add",
                times(
                        wherePositive,
                        size,
                        classes,
                        (k, type) -> contrasts.get(k).positive() == type ? 1 : 0),
                times(
                        whereNegative,
                        size,
                        classes,
                        (k, type) -> contrasts.get(k).negative() == type ? 1 : 0));
    }

    private String coupled(String scores, Calibration calibration) {
        List<Calibration.Sigmoid> sigmoids = calibration.sigmoids();
        String slopes =
                graph.matrix(1, sigmoids.size(), (row, k) -> sigmoids.get(k).slope());
        String offsets =
                graph.matrix(1, sigmoids.size(), (row, k) -> sigmoids.get(k).offset());
        String logits = graph.op("Add", graph.op("Mul", scores, slopes), offsets);
        String odds = graph.op(
                "Exp",
                graph.op("Clip", logits, graph.scalar(-Decision.LARGEST_LOGIT), graph.scalar(Decision.LARGEST_LOGIT)));
        String one = graph.scalar(1);
        return normalised(graph.op("Div", one, graph.op("Add", one, byClass(graph.op("Div", one, odds), odds))));
    }

    private String normalised(String byClass) {
        return graph.op("Div", byClass, lineSums(byClass));
    }

    private String lineSums(String byClass) {
        return times(byClass, classes, 1, (type, column) -> 1);
    }

    private String times(String value, int rows, int columns, OnnxGraph.Entries entries) {
        return graph.op("MatMul", value, graph.matrix(rows, columns, entries));
    }
}
