package org.entente.federation.internal.schema;

import java.util.stream.IntStream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.SessionSpec;
import org.jspecify.annotations.Nullable;

/**
 * Where the columns that a spec gives a role stand at one site. Each is −1 if the spec names none. A column with a role
 * is never a feature.
 */
public record ColumnRoles(int label, int group, int sampleWeight, int time, int exposure) {

    /** Fails by name if the site lacks one of them. */
    public static ColumnRoles of(String site, SessionSpec spec, TableShape shape, LabelUse use) {
        return new ColumnRoles(
                use == LabelUse.NONE ? -1 : label(site, spec, shape),
                find(site, shape, "group", spec.group()),
                find(site, shape, "sampleWeight", spec.sampleWeight()),
                find(site, shape, "time", spec.time()),
                find(site, shape, "exposure", spec.exposure()));
    }

    public static int label(String site, SessionSpec spec, TableShape shape) {
        if (shape.indexed()) {
            return 0;
        }
        if (spec.label() == null) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    site + " holds a table, and the spec has no label. Name the column to predict in label.");
        }
        return find(site, shape, "label", spec.label());
    }

    /** The position of the column that the spec's {@code field} names, or −1 if it names none. */
    public static int find(String site, TableShape shape, String field, @Nullable String name) {
        if (name == null) {
            return -1;
        }
        int position = shape.find(name);
        if (position < 0) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    site + " has no column '" + name + "', which the spec's " + field + " names. Correct the"
                            + " spec, or have the site rename its column when it approves.");
        }
        return position;
    }

    boolean includes(int column) {
        return IntStream.of(label, group, sampleWeight, time, exposure).anyMatch(role -> role == column);
    }
}
