package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.svm.encode.Encoding;

/**
 * The linear map from a regression's parameters to the weights of the encoded features. Rows are encoded with all their
 * levels, and reference levels, merged levels and site effects exist only here. A site turns its sums into those of the
 * parameters before it sends them, so no line of a merged level leaves it.
 *
 * @param regressors in the order in which they are kept if some determine others: the intercept, the sites, the columns
 */
record CoefficientLayout(Encoding encoding, List<Regressor> regressors) {

    /** An intercept, and a parameter for each feature. */
    static CoefficientLayout plain(Encoding encoding) {
        Stream<Regressor> features = IntStream.range(0, encoding.width())
                .mapToObj(at -> Regressor.of(encoding.features().get(at), at, false));
        return new CoefficientLayout(
                encoding,
                Stream.concat(features, Stream.of(Regressor.intercept(encoding.width())))
                        .toList());
    }

    int size() {
        return regressors.size();
    }

    /** The weights for that member's rows, the bias last. */
    double[] weights(double[] parameters, int member) {
        double[] weights = new double[encoding.width() + 1];
        for (int at = 0; at < parameters.length; at++) {
            Regressor regressor = regressors.get(at);
            if (regressor.appliesAt(member)) {
                for (int feature : regressor.added()) {
                    weights[feature] += parameters[at];
                }
                for (int feature : regressor.subtracted()) {
                    weights[feature] -= parameters[at];
                }
            }
        }
        return weights;
    }

    /** What that member's own intercept adds to the bias. */
    double offset(double[] parameters, int member) {
        return IntStream.range(0, size())
                .filter(at -> regressors.get(at).site() == member)
                .mapToDouble(at -> parameters[at])
                .findFirst()
                .orElse(0);
    }

    double[] gradient(double[] byFeature, int member) {
        return regressors.stream()
                .mapToDouble(
                        regressor -> regressor.appliesAt(member) ? regressor.pick(feature -> byFeature[feature]) : 0)
                .toArray();
    }

    /** The parameters' lower triangle, line after line, from that of the features. */
    double[] packedMatrix(double[][] byFeature, int member) {
        double[] packed = new double[size() * (size() + 1) / 2];
        for (int i = 0, at = 0; i < size(); i++) {
            Regressor line = regressors.get(i);
            for (Regressor other : regressors.subList(0, i + 1)) {
                packed[at++] = line.appliesAt(member) && other.appliesAt(member)
                        ? line.pick(f -> other.pick(g -> byFeature[Math.max(f, g)][Math.min(f, g)]))
                        : 0;
            }
        }
        return packed;
    }

    double[][] triangle(double[] packed) {
        return IntStream.range(0, size())
                .mapToObj(i -> Arrays.copyOfRange(packed, i * (i + 1) / 2, (i + 1) * (i + 2) / 2))
                .toArray(double[][]::new);
    }

    /**
     * A summed matrix laid out by features, as a transcript shows it. An entry is 0 for a feature that is no parameter
     * on its own.
     */
    double[][] squareByFeature(double[] packed) {
        double[][] triangle = triangle(packed);
        double[][] square = new double[encoding.width() + 1][encoding.width() + 1];
        int[] single = IntStream.range(0, size())
                .filter(at -> isOneFeature(regressors.get(at)))
                .toArray();
        for (int i : single) {
            for (int j : single) {
                square[regressors.get(i).added()[0]][regressors.get(j).added()[0]] =
                        triangle[Math.max(i, j)][Math.min(i, j)];
            }
        }
        return square;
    }

    /** A gradient in the order of the features, the bias last, and then the entries of the other parameters. */
    double[][] splitByFeature(double[] gradient) {
        double[] byFeature = new double[encoding.width() + 1];
        DoubleStream.Builder others = DoubleStream.builder();
        for (int at = 0; at < size(); at++) {
            if (isOneFeature(regressors.get(at))) {
                byFeature[regressors.get(at).added()[0]] = gradient[at];
            } else {
                others.add(gradient[at]);
            }
        }
        return new double[][] {byFeature, others.build().toArray()};
    }

    /** Undoes {@link #splitByFeature}. */
    double[] joined(double[] byFeature, double[] others) {
        double[] gradient = new double[size()];
        for (int at = 0, other = 0; at < size(); at++) {
            gradient[at] = isOneFeature(regressors.get(at))
                    ? byFeature[regressors.get(at).added()[0]]
                    : others[other++];
        }
        return gradient;
    }

    private static boolean isOneFeature(Regressor regressor) {
        return regressor.added().length == 1
                && regressor.subtracted().length == 0
                && regressor.site() == Regressor.EVERY_SITE;
    }
}
