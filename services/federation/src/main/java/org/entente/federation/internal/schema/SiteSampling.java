package org.entente.federation.internal.schema;

import static java.util.Objects.requireNonNullElse;

import org.entente.federation.flow.SessionFailure;
import org.entente.federation.member.Member;
import org.entente.federation.rows.ClassSplit;
import org.entente.federation.rows.Dealing;
import org.entente.federation.rows.GroupSplit;
import org.entente.federation.rows.PositionSplit;
import org.entente.federation.rows.RowFilter;
import org.entente.federation.rows.RowSplit;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.Condition;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Column;

/** Turns a spec's {@code where}, {@code holdout}, {@code folds}, {@code group} and weights into one site's sampling. */
public final class SiteSampling {

    private static final int DEFAULT_FOLDS = 5;

    private SiteSampling() {}

    /** The folds of the spec's cross-validation, or 1 if it has none. */
    public static int folds(SessionSpec spec) {
        return spec.costs().size() == 1 ? 1 : requireNonNullElse(spec.folds(), DEFAULT_FOLDS);
    }

    /** Until the classes are agreed, a row's label only says whether it has one. */
    public static Sampling of(Member member, LabelUse use) {
        ColumnRoles roles =
                ColumnRoles.of(member.name(), member.spec(), member.rows().shape(), use);
        RowFilter filter = filter(member);
        Sampling sampling = Sampling.ALL.filtered(filter).splitBy(split(member, roles, use, filter));
        if (use == LabelUse.NUMBER) {
            requireNumbers(member, "label", roles.label());
            sampling = sampling.labelled(RowValue.number(roles.label()));
        } else if (use == LabelUse.CLASSES) {
            sampling = sampling.labelled(RowValue.present(roles.label()));
        }
        if (roles.sampleWeight() >= 0) {
            requireNumbers(member, "sampleWeight", roles.sampleWeight());
            sampling = sampling.weighted(RowValue.number(roles.sampleWeight()));
        }
        return withCopies(member, sampling);
    }

    /** The sampling, with each row's share read from the column that the spec's {@code copies} names, if any. */
    public static Sampling withCopies(Member member, Sampling sampling) {
        SessionSpec spec = member.spec();
        int copies = ColumnRoles.find(member.name(), member.rows().shape(), "copies", spec.copies());
        return copies < 0
                ? sampling
                : sampling.shared(RowValue.oneOverCopies(copies, spec.members().size()));
    }

    /** The spec's filter, once this site has found that it can be applied here. */
    public static RowFilter filter(Member member) {
        RowFilter filter = RowFilter.of(member.spec());
        TableShape shape = member.rows().shape();
        for (Condition condition : filter.conditions()) {
            Column column = shape.columns().get(ColumnRoles.find(member.name(), shape, "where", condition.column()));
            boolean numbers = condition.values().stream().noneMatch(value -> Double.isNaN(RowFilter.number(value)));
            if (condition.op().orders() && !column.fitsNumber()) {
                throw unfit(member, column, "holds text, so where can test it only with =, != or in.");
            }
            if (!numbers && (condition.op().orders() || column.type() == Column.Type.NUMBER)) {
                throw unfit(member, column, "is compared with text in where. Give a number, or a date as 2024-01-31.");
            }
            if (IdentifierRule.byName(column) && !member.site().releases(column.name())) {
                throw unfit(member, column, "looks like an identifier, and where may not pick people by it.");
            }
        }
        return filter;
    }

    /** Fails by name unless the column that the spec's {@code field} names holds numbers. */
    public static void requireNumbers(Member member, String field, int position) {
        Column column = member.rows().shape().columns().get(position);
        if (!column.fitsNumber()) {
            throw unfit(member, column, "holds text, and the spec's " + field + " needs numbers. Correct the cells.");
        }
    }

    private static RowSplit split(Member member, ColumnRoles roles, LabelUse use, RowFilter filter) {
        double holdout = member.spec().holdout();
        int folds = folds(member.spec());
        if (holdout == 0 && folds == 1) {
            return RowSplit.NONE;
        }
        var dealing = new Dealing(holdout, folds, Math.floorMod(member.name().hashCode(), folds));
        int classes = use == LabelUse.CLASSES ? roles.label() : -1;
        if (roles.group() >= 0) {
            return GroupSplit.of(member.rows(), filter, roles.group(), classes, dealing);
        }
        // A session of version 1 may go on from a checkpoint of release 1, whose bounds hold only for the same rows.
        return member.seat().speaksFirstVersion() || classes < 0
                ? new PositionSplit(holdout, folds)
                : ClassSplit.of(member.rows(), filter, classes, dealing);
    }

    private static SessionFailure unfit(Member member, Column column, String fault) {
        return new SessionFailure(
                SessionFailure.Cause.SCHEMA_MISMATCH,
                "At " + member.name() + ", column '" + column.name() + "' " + fault);
    }
}
