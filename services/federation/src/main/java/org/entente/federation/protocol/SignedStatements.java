package org.entente.federation.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The signed proposal, and the newest of each member's statements that has reached this one. */
final class SignedStatements {
    static final String PROPOSAL = "proposal";

    private record Entry<T>(SignedEnvelope signed, T statement) {}

    /** The statements that were new to this member, and whom to pass them on to because their authors cannot. */
    record News(GossipMessage gossip, Set<String> relayTo) {}

    private final Notary notary;
    private final SignedEnvelope signedProposal;
    private final Proposal proposal;
    private final String joinScope;
    private final String reachScope;
    private final Map<String, Entry<JoinStatement>> joins = new TreeMap<>();
    private final Map<String, Entry<LinkReport>> reaches = new TreeMap<>();
    private int spoiledEpoch;

    /** For a proposal that this site signed or has verified before. */
    SignedStatements(Notary notary, SignedEnvelope signedProposal) {
        this.notary = notary;
        this.signedProposal = signedProposal;
        this.proposal = ProtocolCodec.read(signedProposal.content(), Proposal.class);
        String digest = HexFormat.of().formatHex(ProtocolCodec.sha256(signedProposal.content()));
        this.joinScope = "join/" + digest;
        this.reachScope = "reach/" + digest;
    }

    /** For a proposal that {@code sender} brings. */
    static SignedStatements invited(Notary notary, UUID session, String sender, SignedEnvelope signed) {
        signed.verify(notary, PROPOSAL);
        SignedStatements statements = new SignedStatements(notary, signed);
        List<String> members = statements.members();
        if (!statements.proposal.session().equals(session)
                || !statements.proposal.proposer().equals(signed.author())
                || !members.containsAll(List.of(notary.name(), sender, signed.author()))
                || members.size() > Terms.MAX_MEMBERS
                || new HashSet<>(members).size() < members.size()) {
            throw new ProtocolCodec.Unreadable("a proposal whose session, proposer or members are wrong");
        }
        return statements;
    }

    Proposal proposal() {
        return proposal;
    }

    SignedEnvelope signedProposal() {
        return signedProposal;
    }

    Terms terms() {
        return proposal.terms();
    }

    List<String> members() {
        return terms().members();
    }

    @Nullable
    JoinStatement join(String member) {
        Entry<JoinStatement> entry = joins.get(member);
        return entry == null ? null : entry.statement;
    }

    LinkReport reach(String member) {
        Entry<LinkReport> entry = reaches.get(member);
        return entry == null ? LinkReport.UNTROUBLED : entry.statement;
    }

    List<JoinStatement> joins() {
        return joins.values().stream().map(Entry::statement).toList();
    }

    /** What each member that has joined says of versions. */
    Map<String, VersionOffer> versionOffers() {
        Map<String, VersionOffer> offers = new TreeMap<>();
        joins.forEach((member, entry) -> offers.put(
                member, Objects.requireNonNullElse(entry.statement.versions(), VersionOffer.ofFirstRelease(member))));
        return offers;
    }

    int highestEpoch() {
        return joins().stream().mapToInt(JoinStatement::epoch).max().orElse(0);
    }

    /** The last epoch that some member joined twice, as one restored from a backup may. Its masks would not cancel. */
    int spoiledEpoch() {
        return spoiledEpoch;
    }

    GossipMessage post(JoinStatement own) {
        var entry = new Entry<>(SignedEnvelope.by(notary, joinScope, own), own);
        joins.put(notary.name(), entry);
        return gossip(List.of(entry), List.of(), false, null);
    }

    GossipMessage post(LinkReport own) {
        SignedEnvelope signed = SignedEnvelope.by(notary, reachScope, own);
        reaches.put(notary.name(), new Entry<>(signed, own));
        return gossip(List.of(), List.of(signed), false, null);
    }

    GossipMessage everything(boolean probe, GossipMessage.@Nullable Position missing) {
        return gossip(
                joins.values(), reaches.values().stream().map(Entry::signed).toList(), probe, missing);
    }

    News merge(GossipMessage gossip) {
        List<Entry<JoinStatement>> newJoins = new ArrayList<>();
        List<SignedEnvelope> newReaches = new ArrayList<>();
        Set<String> relayTo = new LinkedHashSet<>();
        for (SignedEnvelope signed : gossip.allJoins()) {
            if (mergeJoin(signed)) {
                Entry<JoinStatement> merged = Objects.requireNonNull(joins.get(signed.author()));
                newJoins.add(merged);
                relayTo.addAll(merged.statement.down());
                relayTo.addAll(reach(signed.author()).unreachable());
            }
        }
        for (SignedEnvelope signed : gossip.reaches()) {
            if (mergeReach(signed)) {
                newReaches.add(signed);
                relayTo.addAll(reach(signed.author()).unreachable());
            }
        }
        return new News(gossip(newJoins, newReaches, false, null), relayTo);
    }

    private boolean mergeJoin(SignedEnvelope signed) {
        Entry<JoinStatement> known = joins.get(signed.author());
        if (known != null && known.signed.says(signed)) {
            return false;
        }
        JoinStatement join = ProtocolCodec.read(signed.content(), JoinStatement.class);
        if (known != null && join.epoch() < known.statement.epoch()) {
            return false;
        }
        verify(signed, joinScope);
        if (join.epoch() < 1
                || join.epoch() > JoinStatement.MAX_EPOCH
                || !terms().allows(join.roster())
                || !join.roster().contains(signed.author())) {
            throw new ProtocolCodec.Unreadable("an epoch or a roster that the session does not allow");
        }
        VersionOffer versions = join.versions();
        if (versions != null && !versions.wellFormed(members())) {
            throw new ProtocolCodec.Unreadable("a join whose protocol versions contradict each other");
        }
        if (known != null && join.epoch() == known.statement.epoch()) {
            // A second, different join for one epoch. Members may hold either key, so the epoch must not be used.
            spoiledEpoch = Math.max(spoiledEpoch, join.epoch());
            return false;
        }
        joins.put(signed.author(), new Entry<>(signed, join));
        return true;
    }

    private boolean mergeReach(SignedEnvelope signed) {
        Entry<LinkReport> known = reaches.get(signed.author());
        LinkReport reach = ProtocolCodec.read(signed.content(), LinkReport.class);
        // A restart begins the serials again, so two reports can share one. All members then keep the same one, chosen
        // by content. If that is the old one, its author sees it come back and posts a higher serial.
        int order = known == null ? 1 : Long.compare(reach.serial(), known.statement.serial());
        if (order < 0
                || (order == 0 && known != null && Arrays.compare(signed.content(), known.signed.content()) <= 0)) {
            return false;
        }
        verify(signed, reachScope);
        reaches.put(signed.author(), new Entry<>(signed, reach));
        return true;
    }

    private void verify(SignedEnvelope signed, String scope) {
        if (!members().contains(signed.author())) {
            throw new ProtocolCodec.Unreadable("a statement by a site that is no member");
        }
        signed.verify(notary, scope);
    }

    private GossipMessage gossip(
            Collection<Entry<JoinStatement>> someJoins,
            List<SignedEnvelope> someReaches,
            boolean probe,
            GossipMessage.@Nullable Position missing) {
        List<SignedEnvelope> plain = new ArrayList<>();
        List<SignedEnvelope> strict = new ArrayList<>();
        someJoins.forEach(entry -> (entry.statement.excludesFirstVersion() ? strict : plain).add(entry.signed));
        return new GossipMessage(signedProposal, plain, strict, someReaches, probe, missing);
    }
}
