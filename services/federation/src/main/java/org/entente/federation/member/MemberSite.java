package org.entente.federation.member;

import java.security.SecureRandom;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.entente.federation.internal.hinge.Defence;
import org.entente.federation.internal.hinge.HingeTask;
import org.entente.federation.policy.Policy;
import org.entente.federation.rows.SiteRows;
import org.entente.svm.table.Names;

/**
 * What one epoch of a session needs from the site that it runs at.
 *
 * @param rows the same throughout an epoch
 * @param policy the site's rules together with the dataset's
 * @param released the columns whose values the site lets go although they look like identifiers
 * @param proposer whether this site proposed the session
 * @param random the source of the noise of differential privacy
 * @param blurKey the secret behind the blur on the sums. A site uses one for many sessions
 * @param keeper takes the report that stays at this site, just before the flow ends. It may come again after a restart
 * @param defences all of them, except in experiments that show what each one is for
 */
public record MemberSite(
        SiteRows rows,
        Policy policy,
        Set<String> released,
        boolean proposer,
        SecureRandom random,
        byte[] blurKey,
        Consumer<byte[]> keeper,
        Set<Defence> defences) {

    public MemberSite(
            SiteRows rows,
            Policy policy,
            Set<String> released,
            boolean proposer,
            SecureRandom random,
            Consumer<byte[]> keeper) {
        this(
                rows,
                policy,
                released,
                proposer,
                random,
                HingeTask.newBlurKey(random),
                keeper,
                EnumSet.allOf(Defence.class));
    }

    /** A site that releases no column and keeps no report. */
    public static MemberSite of(SiteRows rows, Policy policy, SecureRandom random) {
        return new MemberSite(rows, policy, Set.of(), false, random, report -> {});
    }

    public MemberSite withBlurKey(byte[] key) {
        return new MemberSite(rows, policy, released, proposer, random, key, keeper, defences);
    }

    public MemberSite with(SiteRows other) {
        return new MemberSite(other, policy, released, proposer, random, blurKey, keeper, defences);
    }

    public MemberSite defendedOnlyBy(Set<Defence> some) {
        return new MemberSite(rows, policy, released, proposer, random, blurKey, keeper, some);
    }

    public boolean releases(String column) {
        String key = Names.key(column);
        return released.stream().map(Names::key).anyMatch(key::equals);
    }
}
