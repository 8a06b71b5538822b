package org.entente.federation.internal.schema;

import java.util.List;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.flow.Flow;
import org.entente.federation.member.Member;
import org.entente.federation.rows.TableShape;

/**
 * The columns on which all members have agreed, and the strictest of their limits.
 *
 * @param firstIndex with {@code indexes}, the range of a LIBSVM table's indexes
 * @param fields the columns that become features, in the first member's order
 * @param fewestCells the cells that a column needs in the federation before its mean is taken
 * @param rowLevelAllowed whether every member's policy allows messages that can disclose single rows
 * @param proposer the member that proposed the session, or the first one where that is not known
 */
public record AgreedColumns(
        boolean indexed,
        int firstIndex,
        int indexes,
        List<AgreedColumn> fields,
        Disclosure limits,
        int fewestCells,
        boolean rowLevelAllowed,
        int proposer) {

    /** A column, and whether its values are levels. */
    public record AgreedColumn(String name, boolean text) {}

    public static Flow<AgreedColumns> agree(Member member, ColumnOffer offer) {
        Flow<List<ShownColumns.WithTerms>> shown;
        if (member.seat().speaksFirstVersion()) {
            shown = SchemaMessages.gather(offer.shown(), ShownColumns.class)
                    .map(all -> all.stream()
                            .map(one -> new ShownColumns.WithTerms(one, false, false))
                            .toList());
        } else {
            var own = new ShownColumns.WithTerms(
                    offer.shown(),
                    member.policy().allowRowLevel(),
                    member.site().proposer());
            shown = SchemaMessages.gather(own, ShownColumns.WithTerms.class);
        }
        return shown.map(all -> new ColumnMatching(member, all).agreed());
    }

    /** Where the fields stand in this site's table. */
    public int[] positions(TableShape shape) {
        return shape.positions(fields.stream().map(AgreedColumn::name).toList());
    }
}
