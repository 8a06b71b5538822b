package org.entente.participant.session.consent;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.entente.federation.analysis.catalog.Analyses;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.internal.schema.ColumnRoles;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSampling;
import org.entente.federation.internal.schema.SiteSurvey;
import org.entente.federation.internal.schema.ValueCounting;
import org.entente.federation.internal.schema.ValueCounts;
import org.entente.federation.member.Member;
import org.entente.federation.policy.OutgoingNames;
import org.entente.federation.rows.Sampling;
import org.entente.federation.rows.TableShape;
import org.entente.federation.spec.Privacy;
import org.entente.federation.spec.SessionSpec;
import org.entente.participant.dataset.Lakes;
import org.entente.participant.web.ApiException;
import org.entente.svm.table.Column;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/**
 * Holds a spec against this site's rows before anything is sent. A problem is something that no other member's rows could
 * make up for. These words quote the site's own names and values, so they are for its own people and never for a peer.
 */
final class DatasetFit {
    private static final int MOST_COLUMNS_REPORTED = 10;

    private final Member member;
    private final SessionSpec spec;
    private final LabelUse use;
    private final TableShape shape;
    private final List<SessionFailure> problems = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable OutgoingNames names;
    private long trainingRows;

    DatasetFit(Member member) {
        this.member = member;
        this.spec = member.spec();
        this.use = Analyses.of(spec).labelUse(spec);
        this.shape = member.rows().shape();
        checkColumns();
        try {
            if (problems.isEmpty()) {
                checkRows();
            }
        } catch (SessionFailure failure) {
            problems.add(failure);
        } catch (ApiException failure) {
            if (!Lakes.isOutOfReach(failure)) {
                throw failure;
            }
            // The session will wait for the cluster, and then make these checks itself.
            names = null;
            warnings.add("The rows were not checked, and their values cannot be shown. " + failure.getMessage());
        }
    }

    List<SessionFailure> problems() {
        return problems;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Null if a problem keeps them from being worked out. */
    @Nullable
    OutgoingNames names() {
        return names;
    }

    /** Not counted under privacy. */
    long trainingRows() {
        return trainingRows;
    }

    /** The columns that every member must have, each with the field that names it. */
    static Map<String, String> requiredColumns(SessionSpec spec) {
        Map<String, String> fields = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> named = (field, column) -> {
            if (column != null) {
                fields.putIfAbsent(column, field);
            }
        };
        named.accept("label", spec.label());
        named.accept("group", spec.group());
        named.accept("sampleWeight", spec.sampleWeight());
        named.accept("time", spec.time());
        named.accept("exposure", spec.exposure());
        named.accept("overlap", spec.overlap());
        named.accept("copies", spec.copies());
        listed(spec.where()).forEach(condition -> named.accept("where", condition.column()));
        listed(spec.columns()).forEach(column -> named.accept("columns", column));
        listed(spec.categorical()).forEach(column -> named.accept("categorical", column));
        requireNonNullElse(spec.reference(), Map.<String, String>of())
                .keySet()
                .forEach(column -> named.accept("reference", column));
        Privacy privacy = spec.privacy();
        Set<String> excluded = keys(listed(spec.exclude()));
        listed(privacy == null ? null : privacy.columns()).stream()
                .filter(declared -> !excluded.contains(Names.key(declared.name())))
                .forEach(declared -> named.accept("privacy.columns", declared.name()));
        return fields;
    }

    static <T> List<T> listed(@Nullable List<T> list) {
        return list == null ? List.of() : list;
    }

    static Set<String> keys(Collection<String> names) {
        return names.stream().map(Names::key).collect(Collectors.toSet());
    }

    private void checkColumns() {
        List<String> own = shape.columns().stream().map(Column::name).toList();
        Set<String> ownKeys = keys(own);
        if (shape.indexed() && spec.analysisKind() == SessionSpec.AnalysisKind.SUMMARY) {
            mismatch("The dataset is a LIBSVM file, and a summary needs a table with named columns.");
        }
        requiredColumns(spec).forEach((column, field) -> {
            // A LIBSVM file's label has no name.
            boolean there = ownKeys.contains(Names.key(column)) || (shape.indexed() && field.equals("label"));
            if (!there && problems.size() < MOST_COLUMNS_REPORTED) {
                mismatch(absent(field, column) + LikelySpelling.hint(column, own, "Its columns are"));
            }
        });
        listed(spec.exclude()).stream()
                .filter(column -> !ownKeys.contains(Names.key(column)))
                .limit(MOST_COLUMNS_REPORTED)
                .forEach(column -> {
                    if (alone()) {
                        mismatch(absent("exclude", column) + LikelySpelling.hint(column, own, "Its columns are"));
                    } else {
                        // Another site may have the column, so only a name that is nearly right deserves a word.
                        Set<String> excluded = keys(listed(spec.exclude()));
                        LikelySpelling.among(column, own)
                                .filter(likely -> !excluded.contains(Names.key(likely)))
                                .ifPresent(likely ->
                                        warnings.add(absent("exclude", column) + "Did you mean '" + likely + "'?"));
                    }
                });
    }

    private String absent(String field, String column) {
        return field + " names '" + column + "', which is no column of the dataset at " + member.name() + ". ";
    }

    private void checkRows() {
        if (spec.privacy() != null) {
            checkPrivateRows();
            return;
        }
        SiteSurvey survey = Analyses.of(spec).survey(member);
        names = survey.offer().outgoing();
        trainingRows = survey.census().training();
        if (use == LabelUse.CLASSES) {
            checkLabel(
                    survey.roles().label(),
                    survey.offer().counts(survey.roles().label()).orElseThrow());
        }
    }

    /** The session itself refuses nothing that depends on rows, since the others would hear of it. */
    private void checkPrivateRows() {
        names = SiteSurvey.outgoing(member, use);
        var untyped =
                new Member(spec, member.seat(), member.site().with(member.rows().untyped()));
        Sampling sampling = Sampling.ALL.filtered(SiteSampling.filter(untyped));
        if (use == LabelUse.CLASSES) {
            int label = ColumnRoles.label(member.name(), spec, shape);
            var counting =
                    ValueCounting.of(member.name(), shape, sampling, new int[] {label}, ValueCounting.trainingText());
            checkLabel(label, untyped.rows().run(counting).get(0));
        }
    }

    private void checkLabel(int label, ValueCounts counts) {
        warnings.addAll(new LabelFit(member, shape.columns().get(label), counts).check());
    }

    private boolean alone() {
        return spec.members().size() == 1;
    }

    private void mismatch(String detail) {
        problems.add(new SessionFailure(SessionFailure.Cause.SCHEMA_MISMATCH, detail));
    }
}
