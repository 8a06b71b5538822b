package org.entente.federation.internal.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.svm.table.Levels;

/**
 * Which of one column's values each member named. Every member has the same.
 *
 * @param bySite positions among {@code all}, in the members' order
 */
record SiteVocabularies(Levels all, List<Set<Integer>> bySite) {
    private static final int MOST_QUOTED = 5;

    static SiteVocabularies of(List<String> union, List<List<String>> named) {
        Levels all = new Levels(union);
        return new SiteVocabularies(
                all,
                named.stream()
                        .<Set<Integer>>map(values -> values.stream()
                                .map(all::indexOf)
                                .filter(at -> at >= 0)
                                .collect(Collectors.toCollection(TreeSet::new)))
                        .toList());
    }

    /** The sets of the sites that named so many values or more. */
    List<Set<Integer>> withAtLeast(int values) {
        return bySite.stream().filter(set -> set.size() >= values).toList();
    }

    /** Into how many camps the sites with two values or more fall, such that no two camps share a value. */
    int camps() {
        List<Set<Integer>> camps = new ArrayList<>();
        for (Set<Integer> set : withAtLeast(2)) {
            Set<Integer> joined = new TreeSet<>(set);
            camps.stream().filter(camp -> !Collections.disjoint(camp, set)).forEach(joined::addAll);
            camps.removeIf(camp -> !Collections.disjoint(camp, set));
            camps.add(joined);
        }
        return camps.size();
    }

    /** Who named what, as part of a sentence. */
    String describe(List<String> members) {
        Map<Set<Integer>, List<String>> sites = new LinkedHashMap<>();
        IntStream.range(0, members.size())
                .filter(site -> !bySite.get(site).isEmpty())
                .forEach(site -> sites.computeIfAbsent(bySite.get(site), set -> new ArrayList<>())
                        .add(members.get(site)));
        return sites.entrySet().stream()
                        .limit(MOST_QUOTED)
                        .map(same -> quoted(same.getKey()) + " at " + String.join(", ", same.getValue()))
                        .collect(Collectors.joining("; "))
                + (sites.size() > MOST_QUOTED ? "; and others" : "");
    }

    private String quoted(Set<Integer> values) {
        return values.stream()
                        .limit(MOST_QUOTED)
                        .map(at -> "'" + all.names().get(at) + "'")
                        .collect(Collectors.joining(", "))
                + (values.size() > MOST_QUOTED ? " and more" : "");
    }
}
