package org.entente.federation.analysis.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.internal.newton.Measurement;
import org.entente.federation.rows.EncodedBlock;
import org.entente.federation.rows.Pass;
import org.entente.svm.internal.linear.OuterProducts;
import org.entente.svm.linear.Row;
import org.entente.svm.simd.Simd;

/**
 * The negative partial log-likelihood of one site's rows, with Efron's treatment of ties. The site is a stratum, so its
 * risk sets hold only its own rows, and no time has to leave it.
 *
 * <p>At a time with d events, Efron takes d steps, and in step k those events are still at risk with the share 1 − k/d.
 * A step has a weight, a hazard (its weight over the summed risk) and a mean row a. If H is the hazard that a row has
 * lived through, its gradient is (risk·H − event)·x. The Hessian is Σ risk·H·xxᵀ over rows, less Σ weight·aaᵀ over steps.
 */
final class CoxLoss implements SiteLoss {
    private final EncodedBlock whole;
    private final int[] latestFirst;

    CoxLoss(EncodedBlock whole) {
        this.whole = whole;
        double[] times = whole.extras();
        double[] sorted = times.clone();
        Arrays.sort(sorted);
        // Each row's number goes behind the rank of its time, so that plain longs can be sorted.
        this.latestFirst = IntStream.range(0, times.length)
                .filter(whole::trains)
                .mapToLong(row -> (long) (times.length - Arrays.binarySearch(sorted, times[row])) << Integer.SIZE | row)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    @Override
    public Measurement at(double[] weights, RowSelection selection, Products products) {
        int[] order = Arrays.stream(latestFirst)
                .filter(row -> selection.includes(whole, row))
                .toArray();
        return new RiskSets(order, weights, products).over(whole);
    }

    /** It takes all of a site's rows as one block, since a risk set reaches across blocks. */
    private record RiskSets(int[] order, double[] weights, Products products)
            implements Pass<EncodedBlock, Measurement> {
        @Override
        public Measurement over(EncodedBlock block) {
            return new Walk(block, order, weights, products).measure();
        }

        @Override
        public Measurement merge(Measurement earlier, Measurement later) {
            throw new UnsupportedOperationException("A Cox regression reads a site's rows as one block");
        }

        private interface Steps {
            /** {@code share} is that with which the tied events are still at risk. */
            void take(int firstTied, double share, double weight, double risk);
        }

        private interface Ties {
            void finish(int from, int to);
        }

        /** Rows are known by their position in the order, from the latest time to the earliest. */
        private static final class Walk {
            private final EncodedBlock block;
            private final int[] order;
            private final Products products;
            private final Row row;
            private final int bias;
            private final OuterProducts matrix;
            /** Less the highest, so that no risk overflows. */
            private final double[] scores;

            private final double[] lived;
            private final double[] atRisk;
            private final double[] tied;
            private final double[] mean;
            private double value;

            Walk(EncodedBlock block, int[] order, double[] weights, Products products) {
                this.block = block;
                this.order = order;
                this.products = products;
                row = block.rows().view();
                bias = weights.length - 1;
                matrix = new OuterProducts(products == Products.NONE ? 0 : weights.length);
                scores = Arrays.stream(order)
                        .mapToDouble(at -> row.at(at).dot(weights))
                        .toArray();
                double highest = Arrays.stream(scores).max().orElse(0);
                Arrays.setAll(scores, at -> scores[at] - highest);
                lived = new double[order.length];
                atRisk = new double[weights.length];
                tied = new double[weights.length];
                mean = new double[weights.length];
            }

            Measurement measure() {
                double[] hazards = new double[order.length];
                double[] hazardsOfEvents = new double[order.length];
                double[] hazardTimesMean = new double[bias + 1];
                Steps steps = (firstTied, share, weight, risk) -> {
                    value += weight * Math.log(risk);
                    hazards[firstTied] += weight / risk;
                    hazardsOfEvents[firstTied] += share * weight / risk;
                    if (products == Products.HESSIAN) {
                        matrix.add(mean(share, risk), -weight);
                    } else if (products == Products.GRADIENTS) {
                        Simd.add(hazardTimesMean, weight / risk, mean(share, risk));
                    }
                };
                walk(steps, (from, to) -> {
                    for (int at = from; at < to; at++) {
                        lived[at] = event(at) == 1 ? hazardsOfEvents[from] : hazards[from];
                    }
                });
                double[] gradient = new double[bias + 1];
                double earlier = 0;
                for (int at = order.length - 1; at >= 0; earlier += hazards[at--]) {
                    lived[at] += earlier;
                    double expected = weight(at) * Math.exp(scores[at]) * lived[at];
                    value -= weight(at) * event(at) * scores[at];
                    row.at(order[at]).addTo(expected - weight(at) * event(at), gradient);
                    if (products == Products.HESSIAN) {
                        matrix.add(row, expected);
                    }
                }
                if (products == Products.GRADIENTS) {
                    addScoreResiduals(hazardTimesMean);
                }
                return new Measurement(value, gradient, matrix.triangle());
            }

            /** Lin and Wei's: event·(x − the steps' mean a) − risk·Σ hazard·(x − a), over the steps that the row lived through. */
            private void addScoreResiduals(double[] upToNow) {
                double[] spared = new double[bias + 1];
                double[] now = new double[bias + 1];
                double[] means = new double[bias + 1];
                double[] residual = new double[bias + 1];
                Steps steps = (firstTied, share, weight, risk) -> {
                    Simd.add(now, weight / risk, mean(share, risk));
                    Simd.add(spared, (1 - share) * weight / risk, mean);
                    Simd.add(means, 1, mean);
                };
                walk(steps, (from, to) -> {
                    for (int at = from; at < to; at++) {
                        double risk = Math.exp(scores[at]);
                        Arrays.setAll(residual, f -> risk * upToNow[f]);
                        row.at(order[at]).addTo(event(at) - risk * lived[at], residual);
                        if (event(at) == 1) {
                            Simd.add(residual, -risk, spared);
                            Simd.add(residual, -1 / means[bias], means);
                        }
                        matrix.add(residual, weight(at) * weight(at));
                    }
                    Simd.add(upToNow, -1, now);
                    Stream.of(spared, now, means).forEach(vector -> Arrays.fill(vector, 0));
                });
            }

            /** Goes back in time, so that the risk set only grows and no digit is lost by subtracting from it. */
            private void walk(Steps steps, Ties ties) {
                Arrays.fill(atRisk, 0);
                for (int from = 0, to = 0; from < order.length; from = to) {
                    int events = 0;
                    double eventWeights = 0;
                    Arrays.fill(tied, 0);
                    for (; to < order.length && block.extras()[order[to]] == block.extras()[order[from]]; to++) {
                        double risk = weight(to) * Math.exp(scores[to]);
                        row.at(order[to]).addTo(risk, atRisk);
                        if (event(to) == 1) {
                            row.addTo(risk, tied);
                            events++;
                            eventWeights += weight(to);
                        }
                    }
                    for (int k = 0; k < events; k++) {
                        double gone = (double) k / events;
                        steps.take(from, 1 - gone, eventWeights / events, atRisk[bias] - gone * tied[bias]);
                    }
                    ties.finish(from, to);
                }
            }

            private double[] mean(double share, double risk) {
                for (int f = 0; f <= bias; f++) {
                    mean[f] = (atRisk[f] - (1 - share) * tied[f]) / risk;
                }
                return mean;
            }

            private double event(int at) {
                return block.labels()[order[at]];
            }

            private double weight(int at) {
                return block.weights()[order[at]];
            }
        }
    }
}
