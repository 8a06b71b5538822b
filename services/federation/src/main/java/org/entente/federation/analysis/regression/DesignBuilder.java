package org.entente.federation.analysis.regression;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.entente.federation.flow.SessionFailure;
import org.entente.federation.member.Member;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.regression.Family;
import org.entente.svm.table.Names;
import org.jspecify.annotations.Nullable;

/** Lists a regression's regressors: the intercept, the sites, and each column's number or levels. */
record DesignBuilder(Member member, Encoding encoding, List<LevelGroups> levels) {

    CoefficientLayout build() {
        RegressionSpec spec = new RegressionSpec(member.spec());
        Map<String, String> references = new TreeMap<>();
        requireNonNullElse(member.spec().reference(), Map.<String, String>of())
                .forEach((column, level) -> references.put(Names.key(column), level));
        Map<String, LevelGroups> byColumn = new HashMap<>();
        levels.forEach(groups -> byColumn.put(groups.column(), groups));
        List<Regressor> regressors = new ArrayList<>();
        int bias = encoding.width();
        if (spec.family() != Family.COX) {
            regressors.add(Regressor.intercept(bias));
        }
        if (spec.siteEffects()) {
            regressors.addAll(sites(spec.ridge(), references.remove(Names.key(siteColumn()))));
        }
        for (int at = 0; at < bias; at++) {
            Feature feature = encoding.features().get(at);
            LevelGroups groups = byColumn.remove(feature.column());
            if (feature instanceof Feature.Numeric) {
                regressors.add(Regressor.of(feature, at, member.spec().scaling() == SessionSpec.Scaling.NONE));
            } else if (groups != null) {
                regressors.addAll(
                        groups.regressors(member, bias, spec.ridge(), references.remove(Names.key(feature.column()))));
            }
        }
        if (!references.isEmpty()) {
            throw new SessionFailure(
                    SessionFailure.Cause.SCHEMA_MISMATCH,
                    "reference names '" + references.keySet().iterator().next()
                            + "', which is no column of levels in this session."
                            + " Check its spelling, and if it holds numbers, put it in categorical.");
        }
        return new CoefficientLayout(encoding, regressors);
    }

    private List<Regressor> sites(boolean ridge, @Nullable String reference) {
        List<String> members = member.seat().members();
        if (reference != null && !member.spec().members().contains(reference)) {
            throw new SessionFailure(
                    SessionFailure.Cause.INVALID_SPEC,
                    "reference gives '" + reference + "' for the site, which is no member.");
        }
        // The session may have gone on without the member that the spec names.
        String compared = ridge ? null : members.get(Math.max(0, reference == null ? 0 : members.indexOf(reference)));
        return IntStream.range(0, members.size())
                .filter(at -> !members.get(at).equals(compared))
                .mapToObj(at -> Regressor.site(siteColumn(), members.get(at), at, encoding.width())
                        .comparedWith(compared))
                .toList();
    }

    private String siteColumn() {
        return encoding.features().stream()
                        .anyMatch(feature -> Names.key(feature.column()).equals("site"))
                ? "(site)"
                : "site";
    }
}
