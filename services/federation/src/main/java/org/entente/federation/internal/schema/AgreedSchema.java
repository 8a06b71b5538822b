package org.entente.federation.internal.schema;

import java.util.List;
import java.util.stream.IntStream;
import org.entente.federation.flow.Flow;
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
        return AgreedColumns.agree(member, own.offer()).then(columns -> {
            int[] positions = columns.positions(member.rows().shape());
            List<List<String>> levels = IntStream.range(0, positions.length)
                    .mapToObj(at ->
                            columns.fields().get(at).text() ? own.offer().levels(positions[at]) : List.<String>of())
                    .toList();
            return new NamedValues(own.offer().labels(), levels).exchange().map(bySite -> {
                NamedValues union = NamedValues.union(bySite, LevelMatching.of(member.seat()));
                return new AgreedSchema(
                        columns,
                        member.seat().speaksFirstVersion()
                                ? union
                                : union.withClassesSpeltAs(bySite.get(columns.proposer())),
                        bySite,
                        own);
            });
        });
    }
}
