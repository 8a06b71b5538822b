package org.entente.federation.plan;

import java.nio.ByteBuffer;
import java.util.List;
import org.entente.federation.flow.RecordInput;
import org.entente.federation.plan.evaluation.Comparison;
import org.entente.svm.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * What a session leaves at one site only.
 *
 * @param comparison with a holdout: the joint model beside one trained on this site's rows alone
 * @param ownModel for the kernel form of douglas-rachford: this site's model, which holds its rows
 * @param groupSize with a group: the rows in the group of a typical row of the comparison
 */
public record LocalReport(
        @Nullable Comparison comparison,
        @Nullable Model ownModel,
        @Nullable Double groupSize) {

    public LocalReport(@Nullable Comparison comparison, @Nullable Model ownModel) {
        this(comparison, ownModel, null);
    }

    public byte[] toBytes() {
        byte[] compared = comparison == null ? new byte[0] : comparison.toBytes();
        byte[] own = ownModel == null ? new byte[0] : ownModel.toBytes();
        return groupSize == null
                ? ResultParts.join(compared, own)
                : ResultParts.join(
                        compared,
                        own,
                        ByteBuffer.allocate(Double.BYTES).putDouble(groupSize).array());
    }

    public static LocalReport fromBytes(byte[] bytes) {
        List<byte[]> parts = ResultParts.split(bytes);
        return new LocalReport(
                parts.get(0).length == 0 ? null : Comparison.fromBytes(parts.get(0)),
                parts.get(1).length == 0 ? null : Model.fromBytes(parts.get(1)),
                parts.size() < 3 ? null : new RecordInput(parts.get(2)).number());
    }
}
