package org.entente.federation.internal.schema;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;

/** Warns of columns of text that sites fill in different words, such as F and M here and female and male there. */
final class LevelComparison {
    /** In a longer list, of diagnoses or towns, each site has values of its own. */
    private static final int MOST_LEVELS = 20;

    private static final int MOST_LEVELS_OF_A_CODING = 3;
    private static final double COMMON_SHARE = 0.15;

    private final Member member;
    private final AgreedSchema schema;
    private final int[] positions;
    private final List<SiteVocabularies> columns;

    LevelComparison(Member member, AgreedSchema schema) {
        this.member = member;
        this.schema = schema;
        positions = schema.columns().positions(member.rows().shape());
        columns = IntStream.range(0, positions.length)
                .mapToObj(at -> SiteVocabularies.of(
                        schema.values().levels().get(at),
                        schema.valuesBySite().stream()
                                .map(site -> site.levels().get(at))
                                .toList()))
                .toList();
    }

    /**
     * The names alone show sites that share no value. Where they share some, a rare level that one site happens to lack
     * looks like another spelling, so the sites that have levels of their own say in one sum whether those are common.
     */
    Flow<Boolean> warn() {
        IntStream.range(0, positions.length).forEach(this::warnOwnSite);
        IntStream.range(0, positions.length)
                .filter(at -> disjoint(columns.get(at)))
                .forEach(this::warnAll);
        int[] doubtful = IntStream.range(0, positions.length)
                .filter(at -> columns.get(at).camps() < 2
                        && columns.get(at).all().names().size() <= MOST_LEVELS)
                .filter(at -> IntStream.range(0, member.seat().size())
                        .anyMatch(site -> lacksUsualLevels(columns.get(at), site)))
                .toArray();
        if (doubtful.length == 0 || member.seat().speaksFirstVersion()) {
            return Flow.done(true);
        }
        double[] votes = IntStream.of(doubtful)
                .mapToDouble(at -> hasCommonLevelsOfItsOwn(at) ? 1 : 0)
                .toArray();
        return Flow.sum(Topic.STATISTICS, new Term(Precision.COUNT, votes)).map(totals -> {
            IntStream.range(0, doubtful.length).filter(at -> totals[0][at] > 0).forEach(at -> warnAll(doubtful[at]));
            return true;
        });
    }

    private void warnOwnSite(int at) {
        ColumnOffer offer = schema.own().offer();
        boolean used = !columns.get(at).all().names().isEmpty();
        if (used && offer.counts(positions[at]).map(ValueCounts::rows).orElse(0L) == 0 && isEmptyHere(at)) {
            member.warnLocally("Column '" + name(at) + "' is empty in all of this site's training rows, so they have"
                    + " none of its levels. Fill it in, or put it in exclude.");
        } else if (!used && offer.thinValues(positions[at]) > 0) {
            member.warnLocally("This site names no value of column '" + name(at) + "': each has few rows, as an"
                    + " identifier's values do. If they name nobody, upload with keep=" + name(at) + ".");
        }
    }

    /** A column that was counted and has no rows is empty, and so is one that the file left blank. */
    private boolean isEmptyHere(int at) {
        return schema.own().offer().counts(positions[at]).isPresent()
                || member.rows().shape().columns().get(positions[at]).missing()
                        >= member.rows().shape().rows();
    }

    /** Three or more sites that each have a longer list of their own are naming their wards or branches. */
    private static boolean disjoint(SiteVocabularies column) {
        int camps = column.camps();
        boolean eachItsOwn = camps > 2 && camps == column.withAtLeast(2).size();
        return camps > 1
                && !(eachItsOwn
                        && !column.withAtLeast(MOST_LEVELS_OF_A_CODING + 1).isEmpty());
    }

    /** A site with one level of its own in place of one other is only saying where it is. */
    private static boolean lacksUsualLevels(SiteVocabularies column, int site) {
        Set<Integer> own = column.bySite().get(site);
        List<Set<Integer>> others = othersThan(column, site);
        long lacked = IntStream.range(0, column.all().names().size())
                .filter(level -> !own.contains(level)
                        && !others.isEmpty()
                        && others.stream().allMatch(set -> set.contains(level)))
                .count();
        return lacked >= (own.size() > 1 ? 1 : 2) && own.stream().anyMatch(level -> nobodyNames(others, level));
    }

    private boolean hasCommonLevelsOfItsOwn(int at) {
        SiteVocabularies column = columns.get(at);
        int self = member.seat().self();
        if (!lacksUsualLevels(column, self)) {
            return false;
        }
        ValueCounts counts = schema.own().offer().counts(positions[at]).orElseThrow();
        List<Set<Integer>> others = othersThan(column, self);
        long rows = counts.rowsBySpelling().entrySet().stream()
                .filter(spelling -> {
                    int level = column.all().indexOf(spelling.getKey());
                    return level >= 0 && nobodyNames(others, level);
                })
                .mapToLong(Map.Entry::getValue)
                .sum();
        return (double) rows >= COMMON_SHARE * (double) counts.rows();
    }

    private static List<Set<Integer>> othersThan(SiteVocabularies column, int site) {
        return IntStream.range(0, column.bySite().size())
                .filter(other -> other != site)
                .mapToObj(column.bySite()::get)
                .filter(set -> !set.isEmpty())
                .toList();
    }

    private static boolean nobodyNames(List<Set<Integer>> sites, int level) {
        return sites.stream().noneMatch(set -> set.contains(level));
    }

    private void warnAll(int at) {
        member.warnings()
                .add(
                        SchemaWarning.LEVELS_DIFFER,
                        name(at),
                        columns.get(at).describe(member.seat().members()));
    }

    private String name(int at) {
        return schema.columns().fields().get(at).name();
    }
}
