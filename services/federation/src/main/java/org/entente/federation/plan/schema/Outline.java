package org.entente.federation.plan.schema;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.entente.federation.algorithm.Disclosure;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.policy.Policy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Names;
import org.entente.svm.table.Table;

/**
 * The columns on which all members have agreed, and the strictest of their limits.
 *
 * @param firstIndex with {@code indexes}, the range of a LIBSVM table's indexes
 * @param fields the columns that become features, in the first member's order
 * @param fewestCells the cells that a column needs in the federation before its mean is taken
 */
public record Outline(
        boolean indexed,
        int firstIndex,
        int indexes,
        List<Field> fields,
        Disclosure limits,
        int fewestCells,
        List<String> warnings) {
    static final int MAX_FEATURES = 1_000_000;

    /** A column, and whether its values are levels. */
    public record Field(String name, boolean text) {}

    public static Flow<Outline> agree(SessionSpec spec, Seat seat, Table table, Policy policy) {
        Layout own = Layout.of(spec, table, label(spec, seat, table), policy);
        return Shown.gather(own, Layout.class).map(layouts -> new Matching(spec, seat.members(), layouts).outline());
    }

    /** The position of the label in this site's table. */
    public static int label(SessionSpec spec, Seat seat, Table table) {
        String label = spec.label();
        if (table.indexed()) {
            return 0;
        }
        if (label == null) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    seat.name() + " holds a table, and the spec has no label. Name the column to predict in label.");
        }
        return column(seat, table, "label", label);
    }

    /** Where agreed columns stand in this site's table. */
    public static int[] positions(Table table, List<Field> fields) {
        Map<String, Integer> byKey = new HashMap<>();
        for (int at = 0; at < table.columns().size(); at++) {
            byKey.putIfAbsent(Names.key(table.columns().get(at).name()), at);
        }
        return fields.stream()
                .mapToInt(field -> Objects.requireNonNull(byKey.get(Names.key(field.name()))))
                .toArray();
    }

    /** The position in this site's table of the column that the spec's {@code field} names. */
    static int column(Seat seat, Table table, String field, String name) {
        int position = table.find(name);
        if (position < 0) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    seat.name() + " has no column '" + name + "', which the spec's " + field + " names. Correct the"
                            + " spec, or have the site rename its column when it approves.");
        }
        return position;
    }
}
