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
    private final ThreeSites sites = new ThreeSites();

    @Test
    void newMembersAgreeOnTheSecondVersionOnceAllHaveApproved() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.raise("b", new Event.Approve());
        assertThat(status("a").protocol()).isNull();

        sites.raise("c", new Event.Approve());
        assertSucceededIn(2);
        assertThat(status("a").firstVersionMembers()).isEmpty();
    }

    @Test
    void aProposerOfRelease1IsKnownBeforeAnyoneApproves() {
        sites.site("a").firstRelease = true;
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));

        assertThat(status("b").protocol()).isEqualTo(1);
        assertThat(status("b").firstVersionMembers()).containsExactly("a");
    }

    @Test
    void oneMemberOfRelease1HoldsAllToTheFirstVersionAndStaysNamed() {
        sites.site("c").firstRelease = true;
        sites.train();
        sites.restart("a");

        assertSucceededIn(1);
        assertThat(status("a").firstVersionMembers()).containsExactly("c");
    }

    @Test
    void membersThatAllUpgradeAtOnceResumeTheirCheckpointsInTheFirstVersion() {
        sites.members().forEach(site -> site.firstRelease = true);
        trainUntilTheFirstCheckpoint();
        sites.members().forEach(site -> site.firstRelease = false);
        sites.restart("a", "b", "c");

        assertSucceededIn(1);
        assertThat(sites.members())
                .allSatisfy(site -> assertThat(lastSeat(site).resume()).isNotNull());
    }

    @Test
    void aMemberThatUpgradesBeforeItApprovesSpeaksTheSecondVersion() {
        sites.site("c").firstRelease = true;
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.site("c").firstRelease = false;
        sites.restart("c");
        sites.raise("b", new Event.Approve());
        sites.raise("c", new Event.Approve());

        assertSucceededIn(2);
    }

    @Test
    void aCrashRightAfterTheFirstJoinIsNotTakenForAnUpgrade() {
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.restart("a");
        sites.raise("b", new Event.Approve());
        sites.raise("c", new Event.Approve());

        assertSucceededIn(2);
    }

    @Test
    void aMemberThatCrashesBeforeAllHaveJoinedRemembersTheVersionWithTheApproval() {
        sites.site("a").firstRelease = true;
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.raise("b", new Event.Approve());
        sites.lost = send -> true;
        sites.restart("b");

        assertThat(status("b").approved()).containsExactly("a", "b");
        assertThat(status("b").protocol()).isEqualTo(1);
    }

    @Test
    void aMemberRolledBackToRelease1EndsTheSessionByName() {
        trainUntilTheFirstCheckpoint();
        sites.site("c").firstRelease = true;
        sites.restart("c");

        assertThat(status("a").ending().detail())
                .startsWith("c joined with release 1")
                .contains("had agreed on version 2");
        assertThat(sites.site("a").seats).map(Seat::protocol).containsExactly(2);
    }

    @Test
    void membersThatAllRollBackFindNoCheckpointOfTheSecondVersion() {
        trainUntilTheFirstCheckpoint();
        sites.members().forEach(site -> site.firstRelease = true);
        sites.restart("a", "b", "c");

        assertThat(sites.members()).allSatisfy(site -> {
            assertThat(lastSeat(site).protocol()).isEqualTo(1);
            assertThat(lastSeat(site).resume()).isNull();
        });
    }

    @Test
    void aPolicyRefusesRelease1BeforeAnyMemberTouchesItsRows() {
        sites.site("a").leastByPolicy = 2;
        sites.site("c").firstRelease = true;
        sites.train();

        assertThat(sites.members()).allSatisfy(site -> {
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
        sites.site("a").leastByPolicy = 2;
        sites.site("c").firstRelease = true;
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));

        assertThat(status("b").approved()).containsExactly("a");
        assertThat(status("c").approved()).isEmpty();
    }

    @Test
    void membersThatAllDemandTheSecondVersionTrainInIt() {
        sites.members().forEach(site -> site.leastByPolicy = 2);
        sites.train();

        assertSucceededIn(2);
    }

    @Test
    void aSpecThatNeedsTheSecondVersionIsNamedAsTheCause() {
        sites.site("a").leastBySpec = 2;
        sites.site("b").leastBySpec = 2;
        sites.site("c").firstRelease = true;
        sites.train();

        assertThat(status("b").ending().cause()).isEqualTo(Cause.INVALID_SPEC);
        assertThat(status("b").ending().detail())
                .startsWith("c joined with release 1")
                .contains("the spec needs version 2");
    }

    @Test
    void aPolicyThatARestartMadeStricterEndsASessionOfTheFirstVersion() {
        sites.site("c").firstRelease = true;
        trainUntilTheFirstCheckpoint();
        sites.site("b").leastByPolicy = 2;
        sites.restart("b");

        assertThat(sites.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.REJECTED);
            assertThat(site.seats).hasSize(1);
        });
    }

    @Test
    void aPolicyTightenedWhileTheSessionQueuesStopsItFromStartingThere() {
        sites.site("c").firstRelease = true;
        sites.raise("a", new Event.Propose(ThreeSites.TERMS));
        sites.raise("b", new Event.Hold(true));
        sites.raise("b", new Event.Approve());
        sites.raise("c", new Event.Approve());
        sites.site("b").leastByPolicy = 2;
        sites.raise("b", new Event.Hold(false));

        assertThat(status("b").state()).isEqualTo(State.REJECTED);
        assertThat(sites.site("b").seats).isEmpty();
    }

    @Test
    void aRecordOfRelease1GoesOnInTheFirstVersion() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("prepared-format-1.bin")) {
            sites.site("a").raise(new Event.Restore(stored.readAllBytes()));
        }

        assertThat(status("a").protocol()).isEqualTo(1);
    }

    /** It was stored in mid-session, after all three had agreed. */
    @Test
    void aRecordOfRelease2GoesOnInTheSecondVersion() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("running-version-2.bin")) {
            sites.site("a").raise(new Event.Restore(stored.readAllBytes()));
        }

        assertThat(status("a").protocol()).isEqualTo(2);
        assertThat(status("a").state().ended()).isFalse();
    }

    @Test
    void anOfferThatContradictsItselfOrNamesAStrangerIsNotWellFormed() {
        List<String> members = ThreeSites.TERMS.members();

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
        sites.lost = send -> send.frame().key().kind() == Frame.Kind.DIRECT;
        sites.train();
        sites.lost = send -> false;
    }

    private void assertSucceededIn(int version) {
        assertThat(sites.members()).allSatisfy(site -> {
            assertThat(site.session.status().state()).isEqualTo(State.SUCCEEDED);
            assertThat(site.session.status().protocol()).isEqualTo(version);
            assertThat(site.seats).map(Seat::protocol).containsOnly(version);
        });
    }

    private static Seat lastSeat(ThreeSites.Site site) {
        return site.seats.get(site.seats.size() - 1);
    }

    private Status status(String site) {
        return sites.site(site).session.status();
    }
}
