package org.entente.svm.export;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.encode.IndexRange;

/** The part of an ONNX graph that turns raw columns into the matrix of features, before any kernel. */
final class OnnxEncoding {
    private static final String INDEXED_INPUT = "features";

    private final OnnxGraph graph;
    private final Encoding encoding;

    OnnxEncoding(OnnxGraph graph, Encoding encoding) {
        this.graph = graph;
        this.encoding = encoding;
    }

    static Set<String> inputNames(Encoding encoding) {
        return encoding.indexed()
                ? Set.of(INDEXED_INPUT)
                : encoding.features().stream().map(Feature::column).collect(toSet());
    }

    String features() {
        List<Feature> features = encoding.features();
        if (features.isEmpty()) {
            throw new UnsupportedExport("The model has no feature, and an ONNX graph needs an input. Export as JSON.");
        }
        if (encoding.indexed()) {
            String raw = graph.input(INDEXED_INPUT, DataType.DOUBLE, features.size());
            return features instanceof IndexRange ? raw : scaled(raw);
        }
        List<String> columns =
                features.stream().collect(groupingBy(Feature::column, LinkedHashMap::new, toList())).values().stream()
                        .map(this::column)
                        .toList();
        return scaled(graph.op("Concat", columns, OnnxGraph.attribute("axis", 1)));
    }

    private String column(List<Feature> features) {
        Feature first = features.get(0);
        if (first instanceof Feature.Numeric) {
            return graph.input(first.column(), DataType.DOUBLE, 1);
        }
        List<String> levels = features.stream()
                .map(feature -> ((Feature.Level) feature).level())
                .toList();
        return graph.oneHot(graph.position(graph.input(first.column(), DataType.STRING, 1), levels), levels.size());
    }

    private String scaled(String raw) {
        String filled = graph.op("Where", graph.op("IsNaN", raw), line(Feature.Numeric::missing, 0), raw);
        return graph.op(
                "Div", graph.op("Sub", filled, line(Feature.Numeric::mean, 0)), line(Feature.Numeric::scale, 1));
    }

    private String line(ToDoubleFunction<Feature.Numeric> ofNumber, double ofLevel) {
        List<Feature> features = encoding.features();
        return graph.matrix(
                1,
                features.size(),
                (row, at) -> features.get(at) instanceof Feature.Numeric n ? ofNumber.applyAsDouble(n) : ofLevel);
    }
}
