package org.entente.federation.internal.schema;

import java.util.List;
import java.util.Set;
import org.entente.federation.member.Member;
import org.entente.svm.model.Target;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Names;

/** Warns of sites that code one outcome in different ways. Sites that merely lack some classes are normal. */
final class LabelComparison {

    private LabelComparison() {}

    static void warn(Member member, AgreedSchema schema, Target target) {
        SiteVocabularies labels = SiteVocabularies.of(
                schema.values().labels(),
                schema.valuesBySite().stream().map(NamedValues::labels).toList());
        boolean differ = labels.all().names().size() > 2
                && (differentPairs(labels) || shiftedCodes(labels) || numbersAgainstWords(labels));
        if (differ && !reconciled(labels, target)) {
            member.warnings()
                    .add(
                            SchemaWarning.LABELS_DIFFER,
                            target.column(),
                            labels.describe(member.seat().members()));
        }
    }

    /** No site has over two labels, and the pairs differ. Beside a site with one label, words may well be more classes. */
    private static boolean differentPairs(SiteVocabularies labels) {
        List<Set<Integer>> pairs = labels.withAtLeast(2);
        return labels.withAtLeast(3).isEmpty()
                && pairs.stream().distinct().count() > 1
                && (pairs.size() == labels.withAtLeast(1).size()
                        || labels.camps() > 1
                        || pairs.stream().allMatch(pair -> numbers(labels, pair)));
    }

    /** One site counts its classes from 0 and another from 1. */
    private static boolean shiftedCodes(SiteVocabularies labels) {
        int classes = labels.all().names().size();
        List<Set<Integer>> sets = labels.withAtLeast(1);
        return sets.stream()
                .allMatch(set -> set.size() == classes - 1
                        && numbers(labels, set)
                        && set.contains(0) != set.contains(classes - 1));
    }

    /** Some sites have only numbers, and all the others only words. */
    private static boolean numbersAgainstWords(SiteVocabularies labels) {
        List<Set<Integer>> sets = labels.withAtLeast(1);
        long numeric = sets.stream().filter(set -> numbers(labels, set)).count();
        long worded = sets.stream()
                .filter(set -> set.stream().noneMatch(label -> numbers(labels, Set.of(label))))
                .count();
        return numeric > 0 && worded > 0 && numeric + worded == sets.size();
    }

    /** Whether positiveLabels names one of each coding's labels, and no label is in two codings. */
    private static boolean reconciled(SiteVocabularies labels, Target target) {
        Levels positive = new Levels(target.positiveLabels());
        List<Set<Integer>> codings = labels.withAtLeast(2).stream().distinct().toList();
        return !target.positiveLabels().isEmpty()
                && codings.size() == labels.camps()
                && codings.stream()
                        .allMatch(set -> set.stream()
                                .anyMatch(label ->
                                        positive.indexOf(labels.all().names().get(label)) >= 0));
    }

    private static boolean numbers(SiteVocabularies labels, Set<Integer> set) {
        return set.stream()
                .noneMatch(label ->
                        Double.isNaN(Names.number(Names.key(labels.all().names().get(label)))));
    }
}
