package org.entente.federation.internal.schema;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How many of a site's rows, and how many of its groups, have each spelling in one column. It stays at the site. */
public final class ValueCounts implements Serializable {

    private final Map<String, Holders> bySpelling = new HashMap<>();

    /** A level that may be named, in its most common spelling. */
    public record Nameable(String spelling, long rows) {}

    /** Groups are listed only until there are enough of them. */
    private static final class Holders implements Serializable {
        private long rows;
        private @Nullable Set<Long> groups;

        void addGroup(long group, int enough) {
            groups = groups == null ? new HashSet<>() : groups;
            if (groups.size() < enough) {
                groups.add(group);
            }
        }

        void addAll(Holders other, int enough) {
            rows += other.rows;
            if (other.groups != null) {
                other.groups.forEach(group -> addGroup(group, enough));
            }
        }

        long people() {
            return groups == null ? rows : groups.size();
        }
    }

    void add(String spelling, @Nullable Long group, int enough) {
        Holders holders = bySpelling.computeIfAbsent(spelling, first -> new Holders());
        holders.rows++;
        if (group != null) {
            holders.addGroup(group, enough);
        }
    }

    void addAll(ValueCounts other, int enough) {
        other.bySpelling.forEach((spelling, holders) ->
                bySpelling.computeIfAbsent(spelling, first -> new Holders()).addAll(holders, enough));
    }

    public int spellings() {
        return bySpelling.size();
    }

    public long rows() {
        return bySpelling.values().stream().mapToLong(holders -> holders.rows).sum();
    }

    /** In the order of the spellings, which says nothing of the order of the rows. */
    public Map<String, Long> rowsBySpelling() {
        Map<String, Long> rows = new TreeMap<>();
        bySpelling.forEach((spelling, holders) -> rows.put(spelling, holders.rows));
        return rows;
    }

    /** The levels that {@code fewest} people or more have, in the order of their spellings. */
    public List<Nameable> nameable(int fewest, LevelMatching matching) {
        Map<String, List<Map.Entry<String, Holders>>> levels = new TreeMap<>(bySpelling)
                .entrySet().stream().collect(Collectors.groupingBy(spelling -> matching.key(spelling.getKey())));
        List<Nameable> nameable = new ArrayList<>();
        for (List<Map.Entry<String, Holders>> spellings : levels.values()) {
            Holders all = new Holders();
            spellings.forEach(spelling -> all.addAll(spelling.getValue(), fewest));
            if (all.people() >= fewest) {
                var commonest =
                        Collections.max(spellings, Comparator.comparingLong(spelling -> spelling.getValue().rows));
                nameable.add(new Nameable(commonest.getKey(), all.rows));
            }
        }
        nameable.sort(Comparator.comparing(Nameable::spelling));
        return nameable;
    }
}
