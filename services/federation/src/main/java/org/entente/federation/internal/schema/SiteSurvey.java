package org.entente.federation.internal.schema;

import org.entente.federation.member.Member;
import org.entente.federation.policy.OutgoingNames;
import org.entente.federation.rows.Sampling;

/** What one site finds out about its own rows before it sends anything. */
public record SiteSurvey(ColumnRoles roles, Sampling sampling, RowCensus census, ColumnOffer offer) {

    /** Fails by name if these rows, or the site's policy, already rule the spec out. */
    public static SiteSurvey of(Member member, LabelUse use) {
        ColumnRoles roles =
                ColumnRoles.of(member.name(), member.spec(), member.rows().shape(), use);
        return of(member, use, roles, SiteSampling.of(member, use));
    }

    public static SiteSurvey of(Member member, LabelUse use, ColumnRoles roles, Sampling sampling) {
        RowCensus census = RowCensus.of(member.rows(), sampling);
        if (census.unlabelled() > 0) {
            member.warnLocally(
                    "Rows at this site that take no part, since they have no label: " + census.unlabelled() + ".");
        }
        census.requireUsable(member);
        ColumnOffer offer = new ColumnOffer(member, roles).withValues(sampling, use);
        RepeatedPeople.warn(member, roles, sampling, offer);
        return new SiteSurvey(roles, sampling, census, offer);
    }

    /** The names and values that would leave. Under differential privacy noise picks the values, so none is listed. */
    public static OutgoingNames outgoing(Member member, LabelUse use) {
        if (member.spec().privacy() == null) {
            return of(member, use).offer.outgoing();
        }
        Member untyped = new Member(
                member.spec(), member.seat(), member.site().with(member.rows().untyped()));
        return new ColumnOffer(
                        untyped,
                        ColumnRoles.of(
                                member.name(), member.spec(), untyped.rows().shape(), use))
                .outgoing();
    }
}
