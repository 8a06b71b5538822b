package org.entente.federation.analysis.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.member.Member;

/**
 * What one site knows of its numbers in one slice. Their bulk is the same numbers with the few lowest and highest pulled in
 * to the next.
 *
 * @param typical the value nearest to the mean, which stands in for a hidden missing one
 * @param cover the bulk's squared distances from its mean
 * @param bulk none if it could show single values
 * @param bulkReach the square of the bulk's largest magnitude
 * @param excess the sum of the squared distances by which the extremes were pulled in
 * @param strays the sum of the squares, if the site has too few numbers to say which of them are extreme
 */
record SiteSpread(
        SliceMoments moments,
        double typical,
        double cover,
        SliceMoments bulk,
        double bulkReach,
        double excess,
        double strays) {
    private static final int MOST_EXTREMES = 1000;
    private static final double LARGEST_VALUE = 1e140;

    /** One for each slice. It takes two passes. */
    static List<SiteSpread> of(CellCover cover, NumberPass.NumberColumns columns, List<ColumnSlice> slices) {
        Member member = cover.member();
        int extremes = Math.min(cover.fewestRows(), MOST_EXTREMES);
        List<Tails> tails = member.rows().run(new FindTails(columns, extremes));
        for (int at = 0; at < tails.size(); at++) {
            if (tails.get(at).reachesBeyond(LARGEST_VALUE)) {
                throw new SessionFailure(
                        SessionFailure.Cause.LIMIT_EXCEEDED,
                        "Column '" + slices.get(at).column().name() + "' has a number too large to be squared, as "
                                + member.name() + " found. If it stands for a missing value, leave the cell empty.");
            }
        }
        Bulk[] bulks = tails.stream().map(Tails::bulk).toArray(Bulk[]::new);
        double[][] sums = member.rows().run(new SumDistances(columns, bulks));
        return IntStream.range(0, slices.size())
                .mapToObj(at -> of(
                        tails.get(at).count, bulks[at], sums[at], slices.get(at).ownFilled(), extremes))
                .toList();
    }

    private static SiteSpread of(long count, Bulk bulk, double[] sums, long filled, int extremes) {
        SliceMoments real =
                SliceMoments.around(bulk.centre, (double) count, sums[SumDistances.SUM], sums[SumDistances.SQUARES]);
        double typical = sums[SumDistances.NEAREST];
        SliceMoments all = real.plus(new SliceMoments((double) filled, typical, 0));
        if (count < extremes) {
            return new SiteSpread(all, typical, 0, SliceMoments.NONE, 0, 0, real.squaresAround(0));
        }
        SliceMoments pulledIn = SliceMoments.around(
                        bulk.centre, (double) count, sums[SumDistances.BULK_SUM], sums[SumDistances.BULK_SQUARES])
                .plus(new SliceMoments((double) filled, typical, 0));
        boolean enough = count >= 2L * extremes;
        return new SiteSpread(
                all,
                typical,
                pulledIn.squares(),
                enough ? pulledIn : SliceMoments.NONE,
                enough ? Math.max(bulk.low * bulk.low, bulk.high * bulk.high) : 0,
                sums[SumDistances.EXCESS],
                0);
    }

    /** The same for two classes together. */
    SiteSpread plus(SiteSpread other) {
        return new SiteSpread(
                moments.plus(other.moments),
                typical,
                cover + other.cover,
                bulk.plus(other.bulk),
                Math.max(bulkReach, other.bulkReach),
                excess + other.excess,
                strays + other.strays);
    }

    private record Bulk(double low, double centre, double high) implements Serializable {}

    /** A slice's count and sum, its lowest values, and the negatives of its highest, each in rising order. */
    private static final class Tails implements Serializable {
        private final double[] lowest;
        private final double[] negatedHighest;
        private long count;
        private double sum;

        Tails(int kept) {
            lowest = new double[kept];
            Arrays.fill(lowest, Double.POSITIVE_INFINITY);
            negatedHighest = lowest.clone();
        }

        boolean reachesBeyond(double magnitude) {
            return Math.min(lowest[0], negatedHighest[0]) < -magnitude;
        }

        Bulk bulk() {
            double mean = count == 0 ? 0 : sum / (double) count;
            if (count < lowest.length) {
                return new Bulk(mean, mean, mean);
            }
            // Of a handful of values, fewer are pulled in, or no spread would be left.
            int pulledIn = (int) Math.min(lowest.length - 1, Math.max(1, count / 2 - 1));
            double low = lowest[pulledIn];
            double high = -negatedHighest[pulledIn];
            return new Bulk(low, Math.max(low, Math.min(high, mean)), high);
        }

        static void keepIfLow(double[] kept, double value) {
            int at = kept.length - 1;
            if (value < kept[at]) {
                for (; at > 0 && kept[at - 1] > value; at--) {
                    kept[at] = kept[at - 1];
                }
                kept[at] = value;
            }
        }
    }

    private record FindTails(NumberColumns columns, int kept) implements NumberPass<List<Tails>> {
        @Override
        public List<Tails> empty() {
            return Stream.generate(() -> new Tails(kept))
                    .limit(columns.slices())
                    .toList();
        }

        @Override
        public void add(List<Tails> result, int slice, double value) {
            Tails tails = result.get(slice);
            tails.count++;
            tails.sum += value;
            Tails.keepIfLow(tails.lowest, value);
            Tails.keepIfLow(tails.negatedHighest, -value);
        }

        @Override
        public List<Tails> merge(List<Tails> earlier, List<Tails> later) {
            for (int slice = 0; slice < earlier.size(); slice++) {
                Tails tails = earlier.get(slice);
                Tails more = later.get(slice);
                tails.count += more.count;
                tails.sum += more.sum;
                for (int at = 0; at < kept; at++) {
                    Tails.keepIfLow(tails.lowest, more.lowest[at]);
                    Tails.keepIfLow(tails.negatedHighest, more.negatedHighest[at]);
                }
            }
            return earlier;
        }
    }

    private record SumDistances(NumberColumns columns, Bulk[] bulks) implements NumberPass<double[][]> {
        static final int SUM = 0;
        static final int SQUARES = 1;
        static final int BULK_SUM = 2;
        static final int BULK_SQUARES = 3;
        static final int EXCESS = 4;
        static final int NEAREST = 5;

        @Override
        public double[][] empty() {
            double[][] sums = new double[bulks.length][NEAREST + 1];
            Stream.of(sums).forEach(slice -> slice[NEAREST] = Double.POSITIVE_INFINITY);
            return sums;
        }

        @Override
        public void add(double[][] result, int slice, double value) {
            Bulk bulk = bulks[slice];
            double[] sums = result[slice];
            double distance = value - bulk.centre;
            double pulledIn = Math.max(bulk.low, Math.min(bulk.high, value));
            sums[SUM] += distance;
            sums[SQUARES] += distance * distance;
            sums[BULK_SUM] += pulledIn - bulk.centre;
            sums[BULK_SQUARES] += (pulledIn - bulk.centre) * (pulledIn - bulk.centre);
            sums[EXCESS] += (value - pulledIn) * (value - pulledIn);
            keepIfNearer(sums, bulk.centre, value);
        }

        @Override
        public double[][] merge(double[][] earlier, double[][] later) {
            for (int slice = 0; slice < bulks.length; slice++) {
                for (int sum = 0; sum < NEAREST; sum++) {
                    earlier[slice][sum] += later[slice][sum];
                }
                keepIfNearer(earlier[slice], bulks[slice].centre, later[slice][NEAREST]);
            }
            return earlier;
        }

        private static void keepIfNearer(double[] sums, double centre, double value) {
            if (Math.abs(value - centre) < Math.abs(sums[NEAREST] - centre)) {
                sums[NEAREST] = value;
            }
        }
    }
}
