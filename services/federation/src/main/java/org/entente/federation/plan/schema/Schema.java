package org.entente.federation.plan.schema;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.internal.schema.AgreedSchema;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.ColumnRoles;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSurvey;
import org.entente.federation.member.Member;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.RowSplit;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.model.Target;
import org.entente.svm.table.Table;

/**
 * What the members have agreed that their rows mean.
 *
 * @param classes the class of each of this site's rows, or {@link Target#NONE} if it is not trained on
 */
@API(status = API.Status.INTERNAL)
public record Schema(Outline outline, Vocabulary vocabulary, Target target, int[] classes) {

    /** Agrees on the schema of the rows that are not {@code held} back. */
    public static Flow<Schema> agree(SessionSpec spec, Seat seat, Table table, Policy policy, IntPredicate held) {
        Member member = TableMember.of(spec, seat, table, policy);
        var roles = ColumnRoles.of(seat.name(), spec, member.rows().shape(), LabelUse.CLASSES);
        Sampling sampling = Sampling.ALL
                .splitBy(block -> (cells, row) -> held.test((int) row) ? RowSplit.LEFT_OUT : 0)
                .labelled(RowValue.present(roles.label()));
        return AgreedSchema.agree(member, SiteSurvey.of(member, LabelUse.CLASSES, roles, sampling))
                .map(agreed -> {
                    Target target = ClassAgreement.target(member, agreed);
                    Sampling classified = sampling.labelled(RowValue.classOf(target));
                    ClassAgreement.countOwn(member, agreed, target, classified);
                    return new Schema(
                            Outline.of(agreed.columns(), member),
                            new Vocabulary(
                                    agreed.values().labels(), agreed.values().levels()),
                            target,
                            IntStream.range(0, table.rows())
                                    .map(TableMember.described(table, classified)::classOf)
                                    .toArray());
                });
    }
}
