package org.entente.participant.session.consent;

import java.util.List;
import java.util.Set;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.ClassAgreement;
import org.entente.federation.internal.schema.LevelMatching;
import org.entente.federation.internal.schema.ValueCounts;
import org.entente.federation.member.Member;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Column;
import org.entente.svm.table.Levels;
import org.entente.svm.table.Names;

/** Holds a spec's classes against the values that this site's rows have in the label. */
record LabelFit(Member member, Column label, ValueCounts counts) {
    /** Up to so many values may be classes that are rare here and common elsewhere. */
    private static final int FEW_VALUES = 20;

    /** With more rare values than a site would ever name, the others cannot have named them either. */
    private static final int MANY_VALUES = 60;

    /**
     * Gives the warnings.
     *
     * @throws SessionFailure if the other members' rows could not make up for these
     */
    List<String> check() {
        SessionSpec spec = member.spec();
        Privacy privacy = spec.privacy();
        List<String> own = Levels.union(counts.rowsBySpelling().keySet()).names();
        if (spec.positiveLabels() != null) {
            return checkNamed("positiveLabels", spec.positiveLabels(), own, alone());
        }
        if (privacy != null && privacy.classes() != null) {
            // With none of the classes, the site would spend its budget and add only noise.
            return checkNamed("privacy.classes", privacy.classes(), own, !own.isEmpty());
        }
        List<String> warnings = checkRareValues(own);
        if (alone() && own.size() < 2 && spec.analysisKind() != SessionSpec.AnalysisKind.SUMMARY) {
            throw new SessionFailure(
                    SessionFailure.Cause.ONE_CLASS,
                    "The label '" + label.name() + "' has "
                            + (own.isEmpty() ? "no class" : "only one class, " + LikelySpelling.quoted(own) + ",")
                            + " at " + member.name() + ", and training needs two. Add a member that has another.");
        }
        return warnings;
    }

    private List<String> checkNamed(String field, List<String> named, List<String> own, boolean oneIsNeeded) {
        var classes = new Levels(Levels.union(named).names());
        var here = new Levels(own);
        List<String> others =
                own.stream().filter(value -> classes.indexOf(value) < 0).toList();
        List<String> absent = named.stream()
                .filter(value -> here.indexOf(value) < 0)
                .filter(value -> own.stream().noneMatch(mine -> classes.indexOf(mine) == classes.indexOf(value)))
                .limit(FEW_VALUES)
                .toList();
        if (oneIsNeeded && others.size() == own.size() && !absent.isEmpty()) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    "No row at " + member.name() + " has any of " + field + ", " + LikelySpelling.quoted(named)
                            + ", in its label '" + label.name() + "'. " + describe(common(others)));
        }
        return absent.stream()
                .flatMap(value -> LikelySpelling.among(value, common(others)).stream()
                        .map(likely -> "No row at " + member.name() + " has the label '" + value + "' of " + field
                                + ". Did you mean '" + likely + "'?"))
                .toList();
    }

    private static String describe(List<String> values) {
        return values.isEmpty()
                ? "All of its values are rare."
                : "Its values are " + LikelySpelling.quoted(values) + ".";
    }

    /** Even the site's own analysts and viewers are shown no value that only a row or two have. */
    private List<String> common(List<String> values) {
        Set<String> keys = DatasetFit.keys(
                nameable().stream().map(ValueCounts.Nameable::spelling).toList());
        return values.stream().filter(value -> keys.contains(Names.key(value))).toList();
    }

    private List<String> checkRareValues(List<String> own) {
        long inClasses =
                nameable().stream().mapToLong(ValueCounts.Nameable::rows).sum();
        if (own.size() <= FEW_VALUES || 2 * inClasses >= counts.rows()) {
            return List.of();
        }
        SessionFailure failure = ClassAgreement.noClasses(member, label);
        boolean measured = label.type() == Column.Type.NUMBER
                && (own.size() > MANY_VALUES
                        || own.stream().mapToDouble(Names::number).anyMatch(value -> Math.abs(value % 1) > 0));
        if (measured || label.leftOut() || alone()) {
            throw failure;
        }
        return List.of("The session will fail unless other members have more rows of each class. " + failure.detail());
    }

    private List<ValueCounts.Nameable> nameable() {
        return counts.nameable(member.policy().minLevelRows(), LevelMatching.BY_VALUE);
    }

    private boolean alone() {
        return member.spec().members().size() == 1;
    }
}
