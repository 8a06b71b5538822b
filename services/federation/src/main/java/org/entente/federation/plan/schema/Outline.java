package org.entente.federation.plan.schema;

import java.util.List;
import org.apiguardian.api.API;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Journal;
import org.entente.federation.flow.Seat;
import org.entente.federation.internal.schema.AgreedColumns;
import org.entente.federation.internal.schema.ColumnOffer;
import org.entente.federation.internal.schema.ColumnRoles;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.member.Member;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;

/** The columns on which all members have agreed, as in {@link AgreedColumns}, and the warnings about them. */
@API(status = API.Status.INTERNAL)
public record Outline(
        boolean indexed,
        int firstIndex,
        int indexes,
        List<Field> fields,
        Disclosure limits,
        int fewestCells,
        List<String> warnings) {

    /** A column, and whether its values are levels. */
    public record Field(String name, boolean text) {}

    public static Flow<Outline> agree(SessionSpec spec, Seat seat, Table table, Policy policy) {
        Member member = TableMember.of(
                spec, seat.with(Journal.SILENT, null), spec.privacy() == null ? table : Tables.untyped(table), policy);
        var roles = ColumnRoles.of(seat.name(), spec, member.rows().shape(), LabelUse.CLASSES);
        return AgreedColumns.agree(member, new ColumnOffer(member, roles)).map(columns -> of(columns, member));
    }

    /** The position of the label in this site's table. */
    public static int label(SessionSpec spec, Seat seat, Table table) {
        return ColumnRoles.label(seat.name(), spec, TableShape.of(table));
    }

    /** Where agreed columns stand in this site's table. */
    public static int[] positions(Table table, List<Field> fields) {
        return TableShape.of(table).positions(fields.stream().map(Field::name).toList());
    }

    static Outline of(AgreedColumns columns, Member member) {
        return new Outline(
                columns.indexed(),
                columns.firstIndex(),
                columns.indexes(),
                columns.fields().stream()
                        .map(field -> new Field(field.name(), field.text()))
                        .toList(),
                columns.limits(),
                columns.fewestCells(),
                member.warnings().sentences());
    }

    AgreedColumns agreed() {
        var columns = fields.stream()
                .map(field -> new AgreedColumns.AgreedColumn(field.name, field.text))
                .toList();
        return new AgreedColumns(indexed, firstIndex, indexes, columns, limits, fewestCells, false, 0);
    }
}
