package org.entente.federation.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.entente.federation.flow.Seat;
import org.entente.federation.flow.SessionFailure.Cause;
import org.entente.federation.message.Frame;
import org.entente.federation.protocol.Status.State;
import org.junit.jupiter.api.Test;

class VersionAgreementTest {
    private final Bench bench = new Bench();

    @Test
    void newMembersAgreeOnTheSecondVersionOnceAllHaveApproved() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.raise("b", new Event.Approve());
        assertThat(status("a").protocol()).isNull();

        bench.raise("c", new Event.Approve());
        assertSucceededIn(2);
        assertThat(status("a").firstVersionMembers()).isEmpty();
    }

    @Test
    void aProposerOfRelease1IsKnownBeforeAnyoneApproves() {
        bench.site("a").firstRelease = true;
        bench.raise("a", new Event.Propose(Bench.TERMS));

        assertThat(status("b").protocol()).isEqualTo(1);
        assertThat(status("b").firstVersionMembers()).containsExactly("a");
    }

    @Test
    void oneMemberOfRelease1HoldsAllToTheFirstVersionAndStaysNamed() {
        bench.site("c").firstRelease = true;
        bench.train();
        bench.restart("a");

        assertSucceededIn(1);
        assertThat(status("a").firstVersionMembers()).containsExactly("c");
    }

    @Test
    void membersThatAllUpgradeAtOnceResumeTheirCheckpointsInTheFirstVersion() {
        bench.members().forEach(site -> site.firstRelease = true);
        trainUntilTheFirstCheckpoint();
        bench.members().forEach(site -> site.firstRelease = false);
        bench.restart("a", "b", "c");

        assertSucceededIn(1);
        assertThat(bench.members())
                .allSatisfy(site -> assertThat(lastSeat(site).resume()).isNotNull());
    }

    @Test
    void aMemberThatUpgradesBeforeItApprovesSpeaksTheSecondVersion() {
        bench.site("c").firstRelease = true;
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.site("c").firstRelease = false;
        bench.restart("c");
        bench.raise("b", new Event.Approve());
        bench.raise("c", new Event.Approve());

        assertSucceededIn(2);
    }

    @Test
    void aCrashRightAfterTheFirstJoinIsNotTakenForAnUpgrade() {
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.restart("a");
        bench.raise("b", new Event.Approve());
        bench.raise("c", new Event.Approve());

        assertSucceededIn(2);
    }

    @Test
    void aMemberThatCrashesBeforeAllHaveJoinedRemembersTheVersionWithTheApproval() {
        bench.site("a").firstRelease = true;
        bench.raise("a", new Event.Propose(Bench.TERMS));
        bench.raise("b", new Event.Approve());
        bench.lost = send -> true;
        bench.restart("b");

        assertThat(status("b").approved()).containsExactly("a", "b");
        assertThat(status("b").protocol()).isEqualTo(1);
    }

    @Test
    void aMemberRolledBackToRelease1EndsTheSessionByName() {
        trainUntilTheFirstCheckpoint();
        bench.site("c").firstRelease = true;
        bench.restart("c");

        assertThat(status("a").ending().detail())
                .startsWith("c joined with release 1")
                .contains("had agreed on version 2");
        assertThat(bench.site("a").seats).map(Seat::protocol).containsExactly(2);
    }

    @Test
    void membersThatAllRollBackFindNoCheckpointOfTheSecondVersion() {
        trainUntilTheFirstCheckpoint();
        bench.members().forEach(site -> site.firstRelease = true);
        bench.restart("a", "b", "c");

        assertThat(bench.members()).allSatisfy(site -> {
            assertThat(lastSeat(site).protocol()).isEqualTo(1);
            assertThat(lastSeat(site).resume()).isNull();
        });
    }

    @Test
    void aPolicyRefusesRelease1BeforeAnyMemberTouchesItsRows() {
        bench.site("a").leastByPolicy = 2;
        bench.site("c").firstRelease = true;
        bench.train();

        assertThat(bench.members()).allSatisfy(site -> {
            assertThat(site.seats).isEmpty();
            assertThat(site.all(Effect.Compute.class)).isEmpty();
            assertThat(site.session.status().ending().cause()).isEqualTo(Cause.POLICY_REFUSAL);
            assertThat(site.session.status().ending().detail())
                    .startsWith("c joined with release 1")
                    .contains("the rule min-protocol at a demands version 2");
        });
    }

    @Test
    void release1NeverCountsTheApprovalOfAMemberThatRefusesIt() {
        bench.site("a").leastByPolicy = 2;
        bench.site("c").firstRelease = true;
        bench.raise("a", new Event.Propose(Bench.TERMS));

        assertThat(status("b").approved()).containsExactly("a");
        assertThat(status("c").approved()).isEmpty();
    }

    @Test
    void membersThatAllDemandTheSecondVersionTrainInIt() {
        bench.members().forEach(site -> site.leastByPolicy = 2);
        bench.train();

        assertSucceededIn(2);
    }

    @Test
    void aSpecThatNeedsTheSecondVersionIsNamedAsTheCause() {
        bench.site("a").leastBySpec = 2;
        bench.site("b").leastBySpec = 2;
        bench.site("c").firstRelease = true;
        bench.train();

        assertThat(status("b").ending().cause()).isEqualTo(Cause.INVALID_SPEC);
        assertThat(status("b").ending().detail())
                .startsWith("c joined with release 1")
                .contains("the spec needs version 2");
    }

    @Test
    void aPolicyThatARestartMadeStricterEndsASessionOfTheFirstVersion() {
        bench.site("c").firstRelease = true;
        trainUntilTheFirstCheckpoint();
        bench.site("b").leastByPolicy = 2;
        bench.restart("b");

        assertThat(bench.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.REJECTED);
            assertThat(site.seats).hasSize(1);
        });
    }

    @Test
    void aRecordOfRelease1GoesOnInTheFirstVersion() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("prepared-format-1.bin")) {
            bench.site("a").raise(new Event.Restore(stored.readAllBytes()));
        }

        assertThat(status("a").protocol()).isEqualTo(1);
    }

    @Test
    void anOfferThatContradictsItselfOrNamesAStrangerIsNotWellFormed() {
        List<String> members = Bench.TERMS.members();

        assertThat(new VersionOffer(3, 2, VersionCeiling.of(2, "a")).wellFormed(members))
                .isTrue();
        assertThat(List.of(
                        new VersionOffer(2, 0, VersionCeiling.of(0, "a")),
                        new VersionOffer(2, 2, VersionCeiling.of(1, "a")),
                        new VersionOffer(1, 1, VersionCeiling.of(2, "a")),
                        new VersionOffer(2, 1, VersionCeiling.of(1, "stranger"))))
                .noneMatch(offer -> offer.wellFormed(members));
    }

    private void trainUntilTheFirstCheckpoint() {
        bench.lost = send -> send.frame().key().kind() == Frame.Kind.DIRECT;
        bench.train();
        bench.lost = send -> false;
    }

    private void assertSucceededIn(int version) {
        assertThat(bench.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.SUCCEEDED);
            assertThat(site.session.status().protocol()).isEqualTo(version);
            assertThat(site.seats).map(Seat::protocol).containsOnly(version);
        });
    }

    private static Seat lastSeat(Bench.Site site) {
        return site.seats.get(site.seats.size() - 1);
    }

    private Status status(String site) {
        return bench.site(site).session.status();
    }
}
