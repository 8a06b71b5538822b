package org.entente.federation.internal.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.member.Member;
import org.entente.federation.rows.RowValue;
import org.entente.federation.rows.Sampling;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.model.Target;
import org.entente.svm.table.Column;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Table;

/**
 * The classes that a classifier tells apart, and how many rows each has.
 *
 * @param sampling the site's, now with each row's class as its label
 */
public record ClassAgreement(Target target, Sampling sampling, ClassCounts counts) {

    private static final String TWO_CLASSES = "A site names a class only if enough of its rows have it: add a member"
            + " that has another class, or name a rare one in positiveLabels.";

    private static final int MOST_LABELS_QUOTED = 20;

    /** {@code sampling} is the survey's, or one that leaves out more rows or shares them with other sites. */
    public static Flow<ClassAgreement> agree(Member member, AgreedSchema schema, Sampling sampling) {
        Target target = target(member, schema);
        LabelComparison.warn(member, schema, target);
        Sampling classified = sampling.labelled(RowValue.classOf(target));
        return ClassCounts.sum(countOwn(member, schema, target, classified)).map(counts -> {
            checkNamedLabels(member, schema.values().labels(), target, counts);
            return new ClassAgreement(target, classified, counts);
        });
    }

    public static Target target(Member member, AgreedSchema schema) {
        Column column = member.rows().shape().columns().get(schema.own().roles().label());
        boolean measurement = column.type() == Column.Type.NUMBER
                && schema.own().offer().labels().size() < 2
                && schema.own()
                                .offer()
                                .counts(schema.own().roles().label())
                                .orElseThrow()
                                .spellings()
                        > MOST_LABELS_QUOTED;
        if (measurement
                && member.spec().positiveLabels() == null
                && schema.values().labels().size() < 2) {
            throw noClasses(member, column);
        }
        return target(
                member.spec(),
                member.seat(),
                schema.values().labels(),
                schema.columns().indexed(),
                TWO_CLASSES);
    }

    /** The classes among these labels. {@code remedy} says what to do when fewer than two were named. */
    public static Target target(SessionSpec spec, Seat seat, List<String> labels, boolean indexed, String remedy) {
        String column = indexed ? Table.LABEL : requireNonNull(spec.label());
        List<String> positive = ColumnOffer.listed(spec.positiveLabels()).toList();
        if (positive.isEmpty() && labels.size() < 2) {
            throw new SessionFailure(
                    Cause.ONE_CLASS,
                    "In column '" + column + "', " + String.join(", ", seat.members()) + " together name "
                            + (labels.isEmpty() ? "no class" : "only one class, '" + labels.get(0) + "'")
                            + ", and training needs two. " + remedy);
        }
        if (positive.isEmpty() && labels.size() > Target.MAX_CLASSES) {
            throw new SessionFailure(
                    Cause.LIMIT_EXCEEDED,
                    "Column '" + column + "' has " + labels.size() + " classes, and the limit is " + Target.MAX_CLASSES
                            + ". Check that it is the label, or give positiveLabels.");
        }
        return Target.of(column, labels, positive, spec.multiclass());
    }

    /** This site's part of the class counts. It fails if too few of the site's rows are in any class. */
    public static double[] countOwn(Member member, AgreedSchema schema, Target target, Sampling classified) {
        int classes = target.classes().size();
        double[] counts = member.rows().run(new ClassCounts.Count(classified, classes));
        long inClasses = (long) counts[classes];
        long labelled = classified.required().length == 0
                ? schema.own().census().training()
                : RowCensus.of(
                                member.rows(),
                                classified.labelled(schema.own().sampling().label()))
                        .training();
        if (inClasses < labelled - inClasses) {
            throw noClasses(
                    member,
                    member.rows().shape().columns().get(schema.own().roles().label()));
        }
        RowCensus.requireRows(member, inClasses);
        if (inClasses < labelled) {
            member.warnLocally("Rows at this site that take no part, since their label is too rare for any site to"
                    + " name: " + (labelled - inClasses) + ".");
        }
        return counts;
    }

    /** What a row of each class counts for in the loss, on a sample with these counts. */
    public double[] weights(SessionSpec spec, ClassCounts sample) {
        if (spec.classWeight() != null) {
            return sample.balancingWeights();
        }
        double[] weights = new double[target.classes().size()];
        Arrays.fill(weights, 1);
        requireNonNullElse(spec.classWeights(), Map.<String, Double>of()).forEach((label, weight) -> {
            int type = classOf(target, label);
            if (type >= 0) {
                weights[type] = weight;
            }
        });
        return weights;
    }

    /** The failure for a label whose values are too many or too rare to be classes. */
    public static SessionFailure noClasses(Member member, Column label) {
        return new SessionFailure(
                Cause.SCHEMA_MISMATCH,
                "At " + member.name() + " the values of the label '" + label.name()
                        + "' are too many or too rare to be classes. "
                        + (label.type() == Column.Type.NUMBER && !IdentifierRule.byName(label)
                                ? "It looks continuous: to predict a measurement, use analysis: linear."
                                : "Name a column of classes in label, not a measurement or an identifier.")
                        + " If they are classes that enough rows have, the site can release them by uploading with keep="
                        + label.name() + ".");
    }

    private static int classOf(Target target, String label) {
        return new Levels(target.positiveLabels()).indexOf(label) >= 0
                ? 1
                : new Levels(target.classes()).indexOf(label);
    }

    private static void checkNamedLabels(Member member, List<String> named, Target target, ClassCounts counts) {
        double[] rows = counts.byClass();
        if (!target.positiveLabels().isEmpty() && (rows[0] == 0 || rows[1] == 0)) {
            throw new SessionFailure(
                    Cause.ONE_CLASS,
                    "At " + String.join(", ", member.seat().members()) + ", " + (rows[1] == 0 ? "no" : "every")
                            + " row has one of positiveLabels in column '" + target.column() + "', which leaves only"
                            + " one class. The sites name "
                            + named.subList(0, Math.min(named.size(), MOST_LABELS_QUOTED)) + ".");
        }
        Levels labels = new Levels(named);
        target.positiveLabels().stream()
                .filter(label -> labels.indexOf(label) < 0)
                .forEach(label -> member.warnings().add(SchemaWarning.UNNAMED_POSITIVE_LABEL, label));
        requireNonNullElse(member.spec().classWeights(), Map.<String, Double>of()).keySet().stream()
                .filter(label -> classOf(target, label) < 0)
                .sorted()
                .forEach(label -> member.warnings().add(SchemaWarning.UNNAMED_WEIGHTED_LABEL, label));
    }
}
