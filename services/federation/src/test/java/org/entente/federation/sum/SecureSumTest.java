package org.entente.federation.sum;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.security.KeyPair;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecureSumTest {
    private static final int MEMBERS = 4;

    private final Random random = new Random(7);
    private final List<KeyPair> keys = Stream.generate(() -> Masks.newKeyPair(new SecureRandom()))
            .limit(MEMBERS)
            .toList();

    @Test
    void exactTotalsMatchBigDecimalAtEveryScale() {
        for (int trial = 0; trial < 2000; trial++) {
            int exponent = random.nextInt(2080) - 1070;
            double[] values = random.doubles(MEMBERS, -1, 1)
                    .map(value -> Math.scalb(value, exponent - random.nextInt(60)))
                    .toArray();
            BigDecimal exact = BigDecimal.ZERO;
            for (double value : values) {
                exact = exact.add(new BigDecimal(value));
            }
            double expected = exact.doubleValue();
            assertThat(Math.abs(total(Precision.EXACT, values) - expected)).isLessThanOrEqualTo(Math.ulp(expected));
        }
    }

    @Test
    void largeValuesThatCancelLeaveTheSmallOne() {
        assertThat(total(Precision.EXACT, 1e300, 1e-300, -1e300, 0)).isEqualTo(1e-300);
        assertThat(total(Precision.WIDE, 1e22, -0.25, -1e22, 0)).isEqualTo(-0.25);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aFormatFittedToABoundHoldsItAndErrsByHalfAUnitAMember(int words) {
        for (int trial = 0; trial < 500; trial++) {
            double bound = Math.exp(20 * random.nextGaussian());
            Precision format = Precision.within(bound, MEMBERS, words);
            double value = bound * random.nextDouble(-1, 1);
            double slack = Math.scalb(MEMBERS / 2.0, -format.fractionBits()) + 8 * Math.ulp(bound);
            assertThat(Math.abs(total(format, bound, bound, -bound, value) - (bound + value)))
                    .isLessThanOrEqualTo(slack);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p77, -0x1p77, Double.NaN, Double.POSITIVE_INFINITY})
    void aValueThatCouldOverflowTheTotalIsRefused(double value) {
        assertThatThrownBy(() -> encode(Precision.WIDE, value)).isInstanceOf(SessionFailure.class);
    }

    @Test
    void masksHideEveryPartialSumAndCancelInAnyOrder() {
        List<FixedPoint> masked = new ArrayList<>();
        for (int member = 0; member < MEMBERS; member++) {
            FixedPoint values = new FixedPoint(
                    List.of(
                            new Term(new Precision(1, 8), new double[] {member, -0.5}),
                            new Term(Precision.WIDE, new double[3000]),
                            new Term(Precision.EXACT, new double[] {1e-9})),
                    MEMBERS);
            masks(member, "context").cover(values, 3);
            masked.add(values);
        }
        Collections.shuffle(masked, random);
        FixedPoint total = masked.get(0);
        for (FixedPoint next : masked.subList(1, MEMBERS)) {
            assertThat(total.decode()[1]).doesNotContain(0.0).doesNotHaveDuplicates();
            total.add(next.words(), 1);
        }
        assertThat(total.decode()).isDeepEqualTo(new double[][] {{6, -2}, new double[3000], {4e-9}});
    }

    @Test
    void eachStepAndContextHasItsOwnMaskAndAStepIsNeverMaskedTwice() {
        Masks masks = masks(0, "one");
        List<FixedPoint> zeros =
                Stream.generate(() -> encode(Precision.WIDE, 0)).limit(3).toList();
        masks.cover(zeros.get(0), 0);
        masks.cover(zeros.get(1), 1);
        masks(0, "other").cover(zeros.get(2), 0);

        assertThat(zeros.stream().map(zero -> zero.decode()[0][0])).doesNotHaveDuplicates();
        assertThatThrownBy(() -> masks.cover(encode(Precision.WIDE, 1), 1)).hasMessageContaining("spent");
    }

    @Test
    void aKeyOfSmallOrderIsRefused() {
        byte[] own = keys.get(0).getPublic().getEncoded();
        byte[] zeroPoint = own.clone();
        Arrays.fill(zeroPoint, own.length - 32, own.length, (byte) 0);
        assertThatThrownBy(() -> new Masks(0, keys.get(0).getPrivate(), List.of(own, zeroPoint), new byte[0]))
                .isInstanceOfSatisfying(
                        BadMessage.class, bad -> assertThat(bad.sender()).isEqualTo(1));
    }

    private Masks masks(int member, String context) {
        List<byte[]> publicKeys =
                keys.stream().map(key -> key.getPublic().getEncoded()).toList();
        return new Masks(member, keys.get(member).getPrivate(), publicKeys, context.getBytes(UTF_8));
    }

    private static FixedPoint encode(Precision format, double value) {
        return new FixedPoint(List.of(new Term(format, new double[] {value})), MEMBERS);
    }

    private static double total(Precision format, double... values) {
        FixedPoint total = encode(format, 0);
        for (double value : values) {
            total.add(encode(format, value).words(), 1);
        }
        return total.decode()[0][0];
    }
}
