package org.entente.federation.algorithm.auto;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.TermContent;
import org.entente.federation.internal.blur.SecretNoise;
import org.entente.svm.simd.Simd;
import org.jspecify.annotations.Nullable;

/**
 * The sums of protocol version 2: one vector Σαa for both classes, and secret noise on everything. All members work out
 * the same bounds on the noise from what is proven so far, and the certificate allows for the worst case within them.
 */
final class BlurredSums implements RoundSums {

    /** The length of all members' noise together, against the root of the room. It costs the lower bound about its square. */
    private static final double NOISE_A_ROOT = 0.25;

    /** The same against the room over ‖w‖ + 1. Noise that moves z moves rows across the margin, at a cost in proportion. */
    private static final double NOISE_A_ROOM = 5;

    /** With so few features, few rows lie on the margin, and one of them can make up a whole change. That takes more noise. */
    private static final int FEW_FEATURES = 10;

    private static final double BOOST_FOR_FEW_FEATURES = 2.5;

    /** The share of the allowance for the noise on the losses, and again for that on the dual's gain and on Σαy. */
    private static final double SCALAR_SHARE = 0.05;

    /** For the two numbers that only steer the penalty. */
    private static final double STEERING_BLUR = 0.01;

    private final String series;
    private final ProblemSize size;
    private final double c;
    private final SecretNoise noise;
    private final DualMixture mixture;
    private final Supplier<ObjectiveBounds> bounds;
    private @Nullable Begun begun;
    private List<Term> terms = List.of();

    /** What {@link #begin} settles. The errors are of all members' noise together. */
    private record Begun(
            double[] z,
            int[] lossesSent,
            List<GapCertificate.Candidate> candidates,
            double[] ownNoise,
            double vectorError,
            double biasError,
            double scalarError) {}

    BlurredSums(
            String series,
            ProblemSize size,
            double c,
            SecretNoise noise,
            DualMixture mixture,
            Supplier<ObjectiveBounds> bounds) {
        this.series = series;
        this.size = size;
        this.c = c;
        this.noise = noise;
        this.mixture = mixture;
        this.bounds = bounds;
    }

    @Override
    public double[] begin(double[] z, double[] average, double allowance, double room) {
        int bias = z.length - 1;
        double on = noise.blurs() ? 1 : 0;
        double length = Math.sqrt(Simd.squares(z, 0, bias));
        // The boost fades as the bounds close, or it would keep them apart.
        boolean boosted = bias <= FEW_FEATURES && size.cover() != Cover.AMPLE && room > allowance;
        double boost = boosted ? Math.min(BOOST_FOR_FEW_FEATURES, room / allowance) : 1;
        double vectorError = on * boost * Math.min(NOISE_A_ROOT * Math.sqrt(room), NOISE_A_ROOM * room / (length + 1));
        double biasError = on * SCALAR_SHARE * allowance / (biasLimit() + Math.abs(z[bias]));
        double[] own = noise.uniform(z.length);
        // Uniform draws have a mean square of a third. They are scaled up to the length allowed, and never beyond it.
        double scale =
                vectorError / size.members() / Math.max(Math.sqrt(Simd.squares(own, 0, bias)), Math.sqrt(bias / 3.0));
        Arrays.setAll(own, f -> own[f] * (f < bias ? scale : biasError / size.members()));
        int[] lossesSent =
                StretchedLosses.worthSending(size.cover(), bounds.get().gap());
        begun = new Begun(
                z.clone(),
                lossesSent,
                GapCertificate.candidates(z, average, lossesSent),
                own,
                vectorError,
                biasError,
                on * SCALAR_SHARE * allowance);
        return own;
    }

    @Override
    public List<Term> terms(LocalMinimiser.Answer answer, double steering) {
        Begun round = requireNonNull(begun);
        double[] u = answer.weightedRows();
        double gain = answer.mass() - Simd.dot(u, round.z);
        Simd.add(u, 1, round.ownNoise);
        double own = round.scalarError / size.members();
        double[] losses = noise.uniform(round.lossesSent.length);
        Arrays.setAll(losses, k -> answer.losses()[round.lossesSent[k]] + losses[k] * own / c);
        terms = List.of(
                new Term(size.weightedRows(c), u, new TermContent.WeightedRows(series, u.length)),
                new Term(SCALARS, losses, GapCertificate.content(round.candidates)),
                new Term(SCALARS, new double[] {(gain + noise.uniform(1)[0] * own) / c, u[u.length - 1] / c}),
                new Term(SCALARS, noise.scale(new double[] {steering / c, answer.squares() / (c * c)}, STEERING_BLUR)));
        return terms;
    }

    @Override
    public Pooled absorb(SumTotals totals, GapCertificate certificate) {
        Begun round = requireNonNull(begun);
        double rounding = c * size.error(SCALARS);
        certificate.offer(round.candidates, totals.of(terms.get(1)), (round.scalarError + rounding) / c);
        double[] u = totals.of(terms.get(0)).clone();
        // Σαy comes a second time among the scalars, since the bound needs more of its digits than the vector has.
        double[] dual = totals.of(terms.get(2));
        u[u.length - 1] = c * dual[1];
        double vectorError = round.vectorError
                + Math.sqrt(u.length) * size.error(terms.get(0).precision());
        double gain = c * dual[0];
        mixture.add(new DualMixture.Round(
                round.z, u, gain - round.scalarError - rounding, vectorError, round.biasError + rounding));
        certificate.raise(mixture.lowerBound(biasLimit()));
        double[] scalars = totals.of(terms.get(3));
        return new Pooled(u.clone(), gain + Simd.dot(u, round.z), c * scalars[0], c * c * scalars[1]);
    }

    private double biasLimit() {
        return size.biasLimit(c, size.capped(bounds.get(), c).upper());
    }
}
