package org.entente.federation.internal.schema;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Precision;
import org.entente.federation.flow.Term;
import org.entente.federation.flow.Topic;
import org.entente.federation.member.Member;

/**
 * What the members have agreed that their columns and values mean.
 *
 * @param values the union of the sites' values
 * @param valuesBySite what each member named
 * @param own this site's own findings, which no other member has
 */
public record AgreedSchema(AgreedColumns columns, NamedValues values, List<NamedValues> valuesBySite, SiteSurvey own) {

    /** Columns are settled first, so that no level leaves a site for a column that will not be used. */
    public static Flow<AgreedSchema> agree(Member member, SiteSurvey own) {
        return AgreedColumns.agree(member, own.offer())
                .then(columns -> levelsToName(member, own.offer(), columns)
                        .then(levels -> new NamedValues(own.offer().labels(), levels).exchange())
                        .map(bySite -> new AgreedSchema(columns, union(member, columns, bySite), bySite, own)))
                .then(schema -> new LevelComparison(member, schema).warn().map(warned -> schema));
    }

    /** A site with three or four patients cannot tell them from categories, so the sites count thin values together. */
    private static Flow<List<List<String>>> levelsToName(Member member, ColumnOffer offer, AgreedColumns columns) {
        int[] positions = columns.positions(member.rows().shape());
        List<AgreedColumns.AgreedColumn> fields = columns.fields();
        double[] own = IntStream.of(positions)
                .mapToDouble(at -> (double) offer.thinValues(at))
                .toArray();
        Flow<double[]> thin = member.seat().speaksFirstVersion()
                        || fields.stream().noneMatch(AgreedColumns.AgreedColumn::text)
                ? Flow.done(own)
                : Flow.sum(Topic.STATISTICS, new Term(Precision.COUNT, own)).map(totals -> totals[0]);
        return thin.map(all -> IntStream.range(0, positions.length)
                .mapToObj(at -> fields.get(at).text() && (own[at] == 0 || all[at] < IdentifierRule.MANY_VALUES)
                        ? offer.levels(positions[at])
                        : List.<String>of())
                .toList());
    }

    private static NamedValues union(Member member, AgreedColumns columns, List<NamedValues> bySite) {
        NamedValues union = NamedValues.union(bySite, LevelMatching.of(member.seat()));
        return member.seat().speaksFirstVersion() ? union : union.withClassesSpeltAs(bySite.get(columns.proposer()));
    }
}
