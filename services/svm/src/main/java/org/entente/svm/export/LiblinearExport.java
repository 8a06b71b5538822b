package org.entente.svm.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.entente.svm.encode.Feature;
import org.entente.svm.model.Model;
import org.entente.svm.table.Names;

/**
 * A linear model in LIBLINEAR's format, with the scaling folded into the weights so that it takes raw numbers. A
 * LIBSVM index keeps its number; a table's features are numbered from 1, in their order.
 */
public final class LiblinearExport {
    private static final int MOST_FEATURES = 1 << 24;

    private final Model model;
    private final List<Feature> features;
    private final int indexOffset;

    /**
     * Checks that the format can hold the model, or throws {@link UnsupportedExport}.
     *
     * @param indexOffset added to each LIBSVM index: 1 lets a model that uses index 0 be written
     */
    public LiblinearExport(Model model, int indexOffset) {
        this.model = model;
        this.features = model.encoding().features();
        this.indexOffset = indexOffset;
        if (model.encoding().kernel() != null
                || (model.target().pairwise() && !model.target().binary())) {
            throw new UnsupportedExport(
                    "LIBLINEAR's format holds neither a kernel nor one-vs-one classifiers. Export as ONNX or JSON.");
        }
        if (!features.isEmpty() && number(0) < 1) {
            throw new UnsupportedExport("The model uses index 0, and LIBLINEAR counts from 1. Export with"
                    + " indexOffset=1, and add 1 to every index in the files that LIBLINEAR is to read.");
        }
        if (highestNumber() > MOST_FEATURES) {
            throw new UnsupportedExport("LIBLINEAR's format takes a line for each index up to the highest, and the"
                    + " limit is " + MOST_FEATURES + ". Export as JSON.");
        }
    }

    public void writeTo(OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, US_ASCII));
        out.write("solver_type L2R_L1LOSS_SVC_DUAL\nnr_class "
                + model.target().classes().size() + "\nlabel " + labels() + "\nnr_feature " + highestNumber()
                + "\nbias 1\nw\n");
        long written = 0;
        for (int at = 0; at < features.size(); at++) {
            while (++written < number(at)) {
                line(out, v -> 0);
            }
            int position = at;
            double scale = features.get(at) instanceof Feature.Numeric numeric ? numeric.scale() : 1;
            line(out, v -> v[position] / scale);
        }
        line(out, this::rawBias);
        out.flush();
    }

    private long number(int position) {
        return model.encoding().indexed()
                ? Long.parseLong(features.get(position).column().strip()) + indexOffset
                : position + 1L;
    }

    private long highestNumber() {
        return features.isEmpty() ? 0 : number(features.size() - 1);
    }

    /** LIBLINEAR's labels are integers, and of two the positive comes first. Other classes go by their position. */
    private String labels() {
        List<String> classes = model.target().classes();
        boolean integers = classes.stream().mapToDouble(Names::number).allMatch(value -> value == (int) value);
        return (model.target().binary() ? IntStream.of(1, 0) : IntStream.range(0, classes.size()))
                .map(type -> integers ? (int) Names.number(classes.get(type)) : type)
                .mapToObj(Integer::toString)
                .collect(joining(" "));
    }

    private double rawBias(double[] v) {
        double bias = v[features.size()];
        for (int at = 0; at < features.size(); at++) {
            if (features.get(at) instanceof Feature.Numeric numeric) {
                bias -= v[at] * numeric.mean() / numeric.scale();
            }
        }
        return bias;
    }

    private void line(Writer out, ToDoubleFunction<double[]> weight) throws IOException {
        for (double[] classifier : model.classifiers()) {
            out.write(weight.applyAsDouble(classifier) + " ");
        }
        out.write('\n');
    }
}
