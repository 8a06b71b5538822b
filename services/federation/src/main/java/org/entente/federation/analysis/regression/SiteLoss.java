package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.stream.Stream;
import org.entente.federation.internal.newton.Measurement;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.EncodedRows;
import org.entente.federation.rows.SumsPass;
import org.entente.svm.internal.linear.OuterProducts;
import org.entente.svm.linear.Row;

/** One site's part of a summed loss, as a function of the weights of its encoded features, the bias last. */
interface SiteLoss {

    /** Which matrix comes with the value and the gradient. */
    enum Products {
        NONE,
        HESSIAN,
        /** The outer products of the rows' gradients, for robust errors. */
        GRADIENTS
    }

    Measurement at(double[] weights, RowSelection selection, Products products);

    /** For a loss that adds up over rows. */
    static SiteLoss of(EncodedRows rows, RowLoss loss) {
        return (weights, selection, products) -> {
            double[][] sums = rows.run(new LossSums(loss, weights, selection, products));
            return new Measurement(sums[0][0], sums[1], Arrays.copyOfRange(sums, 2, sums.length));
        };
    }

    /** The value, the gradient, and then the lines of the matrix. */
    record LossSums(RowLoss loss, double[] weights, RowSelection selection, Products products)
            implements SumsPass<EncodedBlock> {
        @Override
        public double[][] over(EncodedBlock block) {
            double[] value = new double[1];
            double[] gradient = new double[weights.length];
            var matrix = new OuterProducts(products == Products.NONE ? 0 : weights.length);
            double[] cost = new double[3];
            Row row = block.rows().view();
            for (int at = 0; at < block.size(); at++) {
                if (selection.includes(block, at)) {
                    loss.at(row.at(at).dot(weights), block.labels()[at], RowSelection.exposure(block, at), cost);
                    double weight = selection.weight(block, at);
                    double slope = weight * cost[RowLoss.SLOPE];
                    value[0] += weight * cost[RowLoss.VALUE];
                    row.addTo(slope, gradient);
                    if (products != Products.NONE) {
                        matrix.add(
                                row, products == Products.HESSIAN ? weight * cost[RowLoss.CURVATURE] : slope * slope);
                    }
                }
            }
            return Stream.concat(Stream.of(value, gradient), Arrays.stream(matrix.triangle()))
                    .toArray(double[][]::new);
        }
    }
}
