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
final class Board {
    static final String PROPOSAL = "proposal";

    private record Entry<T>(Signed signed, T statement) {}

    /** Statements new to this member, and the members that their authors cannot reach. */
    record News(Gossip gossip, Set<String> relayTo) {}

    private final Notary notary;
    private final Signed signedProposal;
    private final Proposal proposal;
    private final String joinScope;
    private final String reachScope;
    private final Map<String, Entry<Join>> joins = new TreeMap<>();
    private final Map<String, Entry<Reach>> reaches = new TreeMap<>();
    private int spoiledEpoch;

    /** For a proposal that this site signed or has verified before. */
    Board(Notary notary, Signed signedProposal) {
        this.notary = notary;
        this.signedProposal = signedProposal;
        this.proposal = Codec.read(signedProposal.content(), Proposal.class);
        String digest = HexFormat.of().formatHex(Codec.sha256(signedProposal.content()));
        this.joinScope = "join/" + digest;
        this.reachScope = "reach/" + digest;
    }

    /** For a proposal that {@code sender} brings. */
    static Board invited(Notary notary, UUID session, String sender, Signed signed) {
        signed.verify(notary, PROPOSAL);
        Board board = new Board(notary, signed);
        List<String> members = board.members();
        if (!board.proposal.session().equals(session)
                || !board.proposal.proposer().equals(signed.author())
                || !members.containsAll(List.of(notary.name(), sender, signed.author()))
                || members.size() > Terms.MAX_MEMBERS
                || new HashSet<>(members).size() < members.size()) {
            throw new Codec.Unreadable("a proposal whose session, proposer or members are wrong");
        }
        return board;
    }

    Proposal proposal() {
        return proposal;
    }

    Signed signedProposal() {
        return signedProposal;
    }

    Terms terms() {
        return proposal.terms();
    }

    List<String> members() {
        return terms().members();
    }

    @Nullable
    Join join(String member) {
        Entry<Join> entry = joins.get(member);
        return entry == null ? null : entry.statement;
    }

    Reach reach(String member) {
        Entry<Reach> entry = reaches.get(member);
        return entry == null ? Reach.UNTROUBLED : entry.statement;
    }

    List<Join> joins() {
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
        return joins().stream().mapToInt(Join::epoch).max().orElse(0);
    }

    /** The last epoch that some member joined twice, as one restored from a backup may. Its masks would not cancel. */
    int spoiledEpoch() {
        return spoiledEpoch;
    }

    Gossip post(Join own) {
        var entry = new Entry<>(Signed.by(notary, joinScope, own), own);
        joins.put(notary.name(), entry);
        return gossip(List.of(entry), List.of(), false, null);
    }

    Gossip post(Reach own) {
        Signed signed = Signed.by(notary, reachScope, own);
        reaches.put(notary.name(), new Entry<>(signed, own));
        return gossip(List.of(), List.of(signed), false, null);
    }

    Gossip everything(boolean probe, Gossip.@Nullable Position missing) {
        return gossip(
                joins.values(), reaches.values().stream().map(Entry::signed).toList(), probe, missing);
    }

    News merge(Gossip gossip) {
        List<Entry<Join>> newJoins = new ArrayList<>();
        List<Signed> newReaches = new ArrayList<>();
        Set<String> relayTo = new LinkedHashSet<>();
        for (Signed signed : gossip.allJoins()) {
            if (mergeJoin(signed)) {
                Entry<Join> merged = Objects.requireNonNull(joins.get(signed.author()));
                newJoins.add(merged);
                relayTo.addAll(merged.statement.down());
                relayTo.addAll(reach(signed.author()).unreachable());
            }
        }
        for (Signed signed : gossip.reaches()) {
            if (mergeReach(signed)) {
                newReaches.add(signed);
                relayTo.addAll(reach(signed.author()).unreachable());
            }
        }
        return new News(gossip(newJoins, newReaches, false, null), relayTo);
    }

    private boolean mergeJoin(Signed signed) {
        Entry<Join> known = joins.get(signed.author());
        if (known != null && known.signed.says(signed)) {
            return false;
        }
        Join join = Codec.read(signed.content(), Join.class);
        if (known != null && join.epoch() < known.statement.epoch()) {
            return false;
        }
        verify(signed, joinScope);
        if (join.epoch() < 1
                || join.epoch() > Join.MAX_EPOCH
                || !terms().allows(join.roster())
                || !join.roster().contains(signed.author())) {
            throw new Codec.Unreadable("an epoch or a roster that the session does not allow");
        }
        VersionOffer versions = join.versions();
        if (versions != null && !versions.wellFormed(members())) {
            throw new Codec.Unreadable("a join whose protocol versions contradict each other");
        }
        if (known != null && join.epoch() == known.statement.epoch()) {
            spoiledEpoch = Math.max(spoiledEpoch, join.epoch());
            return false;
        }
        joins.put(signed.author(), new Entry<>(signed, join));
        return true;
    }

    private boolean mergeReach(Signed signed) {
        Entry<Reach> known = reaches.get(signed.author());
        Reach reach = Codec.read(signed.content(), Reach.class);
        // A restart begins the serials again. Ties go by content, so the author sees that it must speak anew.
        int order = known == null ? 1 : Long.compare(reach.serial(), known.statement.serial());
        if (order < 0
                || (order == 0 && known != null && Arrays.compare(signed.content(), known.signed.content()) <= 0)) {
            return false;
        }
        verify(signed, reachScope);
        reaches.put(signed.author(), new Entry<>(signed, reach));
        return true;
    }

    private void verify(Signed signed, String scope) {
        if (!members().contains(signed.author())) {
            throw new Codec.Unreadable("a statement by a site that is no member");
        }
        signed.verify(notary, scope);
    }

    private Gossip gossip(
            Collection<Entry<Join>> someJoins,
            List<Signed> someReaches,
            boolean probe,
            Gossip.@Nullable Position missing) {
        List<Signed> plain = new ArrayList<>();
        List<Signed> strict = new ArrayList<>();
        someJoins.forEach(entry -> (entry.statement.excludesFirstVersion() ? strict : plain).add(entry.signed));
        return new Gossip(signedProposal, plain, strict, someReaches, probe, missing);
    }
}
