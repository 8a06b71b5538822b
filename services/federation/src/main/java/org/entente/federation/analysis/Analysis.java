package org.entente.federation.analysis;

import java.util.List;
import java.util.function.Supplier;
import org.entente.federation.flow.Flow;
import org.entente.federation.internal.schema.LabelUse;
import org.entente.federation.internal.schema.SiteSurvey;
import org.entente.federation.member.Member;
import org.entente.federation.member.WarningKind;
import org.entente.federation.policy.DisclosureStatement;
import org.entente.federation.policy.Policy;
import org.entente.federation.privacy.Meter;
import org.entente.federation.spec.SessionSpec;

/** Something that members compute together. It reads rows only through passes, and keeps no state between calls. */
public interface Analysis {

    /**
     * Every check of a spec that needs no data.
     *
     * @throws SessionFailure an {@code INVALID_SPEC} that names the field
     */
    void check(SessionSpec spec);

    LabelUse labelUse(SessionSpec spec);

    /**
     * The first look at a site's own rows, without differential privacy. It sends nothing, so it can come before a proposal.
     *
     * @throws SessionFailure if the rows already rule the spec out
     */
    default SiteSurvey survey(Member member) {
        return SiteSurvey.of(member, labelUse(member.spec()));
    }

    /** What {@code site} would send. The session fails rather than send a kind of message that this leaves out. */
    DisclosureStatement disclose(String site, SessionSpec spec, Policy policy);

    /**
     * One member's part, for a spec that has passed the checks and the site's policy.
     *
     * @param meter asked for only by a session with differential privacy
     * @return the body of the result, with the same bytes at every member
     */
    Flow<byte[]> run(Member member, Supplier<Meter> meter);

    /** The shared warnings of its own that it can give, so that their codes can be put into words again. */
    List<WarningKind> warnings();
}
