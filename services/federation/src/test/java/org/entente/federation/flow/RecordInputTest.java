package org.entente.federation.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.entente.federation.analysis.AgreedResult;
import org.entente.federation.analysis.regression.RegressionResult;
import org.entente.federation.analysis.summary.SummaryTable;
import org.entente.federation.analysis.svm.SvmAnalysis;
import org.entente.federation.member.SharedWarnings;
import org.entente.federation.plan.LocalReport;
import org.entente.federation.plan.Trained;
import org.entente.federation.plan.evaluation.Comparison;
import org.entente.svm.encode.Encoding;
import org.entente.svm.model.Model;
import org.entente.svm.regression.RegressionModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The records that are read through it. */
class RecordInputTest {
    private static final byte[] MODEL = new Model(
                    new Encoding(List.of(), false, null),
                    RegressionModel.numberTarget("y", List.of()),
                    List.of(new double[] {1}),
                    null)
            .toBytes();

    @ParameterizedTest
    @ValueSource(ints = {-1, 9, Integer.MAX_VALUE})
    void aLengthIsCheckedBeforeAnythingIsAllocated(int length) {
        byte[] snapshot =
                ByteBuffer.allocate(20).putInt(1).putInt(1).putInt(length).array();
        byte[] first = ByteBuffer.allocate(13).put((byte) 1).putInt(length).array();
        byte[] second = ByteBuffer.allocate(13).put((byte) 2).putInt(length).array();

        assertDamaged(() -> Snapshot.fromBytes(snapshot));
        assertDamaged(() -> Trained.fromBytes(first));
        assertDamaged(() -> LocalReport.fromBytes(first));
        assertDamaged(() -> RegressionResult.read(first));
        assertDamaged(() -> AgreedResult.fromBytes(second));
        assertDamaged(() -> Comparison.fromBytes(Arrays.copyOfRange(first, 1, first.length)));
    }

    @Test
    void noBytesAreNoResult() {
        assertDamaged(() -> SvmAnalysis.read(new byte[0]));
        assertDamaged(() -> RegressionResult.read(new byte[0]));
        assertDamaged(() -> SummaryTable.fromBytes(new byte[0]));
        assertDamaged(() -> LocalReport.fromBytes(new byte[] {1}));
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "{", "[null]", "[{}]", "{\"rounds\":1}"})
    void jsonThatLacksAPartIsDamage(String json) {
        byte[] tail = json.getBytes(UTF_8);

        assertDamaged(() -> AgreedResult.fromBytes(ByteBuffer.allocate(5 + tail.length)
                .put((byte) 2)
                .putInt(0)
                .put(tail)
                .array()));
        assertDamaged(() -> Trained.fromBytes(ByteBuffer.allocate(9 + MODEL.length + tail.length)
                .put((byte) 1)
                .putInt(MODEL.length)
                .put(MODEL)
                .putInt(tail.length)
                .put(tail)
                .array()));
    }

    @Test
    void aWarningWithTooFewValuesShowsItsCode() {
        var result = new AgreedResult(new byte[0], List.of(new SharedWarnings.Coded("WITHHELD", List.of())));

        assertThat(result.sentences(new SvmAnalysis())).containsExactly("A later release warns of WITHHELD [].");
    }

    private static void assertDamaged(Runnable reading) {
        assertThatThrownBy(reading::run).isInstanceOf(DamagedRecord.class).hasMessageContaining("damaged");
    }
}
