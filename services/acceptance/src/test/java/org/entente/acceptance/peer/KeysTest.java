package org.entente.acceptance.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.LongStream;
import org.entente.participant.identity.Identity;
import org.entente.participant.peer.link.LinkDiagnosis;
import org.entente.participant.peer.trust.Card;
import org.junit.jupiter.api.Test;

class KeysTest extends WithSites {
    private static final byte[] CONTENT = "a proposal".getBytes(UTF_8);

    @Test
    void theKeyIsMadeOnceForItsOwnerAloneAndNeverReplacedWhenDamaged() throws IOException {
        Site first = start("a");
        String fingerprint = first.card().fingerprint();
        first.close();
        Path file = folder.resolve("a").resolve(Identity.FILE);

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        try (Site again = start("a")) {
            assertThat(again.card().fingerprint()).isEqualTo(fingerprint);
        }
        Files.writeString(file, Files.readString(file).substring(0, 200));
        assertThatThrownBy(() -> start("a")).hasStackTraceContaining("Restore it from a backup");
    }

    @Test
    void aSignatureHoldsForItsSignerAndContentAlone() {
        Site a = start("a", Site.DIAL_OUT_ONLY);
        Site b = start("b", Site.DIAL_OUT_ONLY);
        a.meet(b);
        a.identity().rotate();
        byte[] signature = a.notary().sign(CONTENT);

        assertThat(a.notary().verify("a", CONTENT, signature)).isTrue();
        assertThat(b.notary().verify("a", CONTENT, signature))
                .as("though the two never met, and b knows only the old key")
                .isTrue();
        assertThat(b.notary().verify("a", new byte[0], signature)).isFalse();
        assertThat(b.notary().verify("b", CONTENT, signature)).isFalse();
        assertThat(b.notary().verify("stranger", CONTENT, signature)).isFalse();
        for (int at = 0; at < signature.length; at++) {
            byte[] altered = signature.clone();
            altered[at] ^= 0x11;
            assertThat(b.notary().verify("a", CONTENT, altered)).isFalse();
            assertThat(b.notary().verify("a", CONTENT, Arrays.copyOf(signature, at)))
                    .isFalse();
        }
    }

    @Test
    void rotationsOnBothSidesLoseNoFrameAndNoSignature() {
        Site a = start("a");
        Site b = start("b", Site.DIAL_OUT_ONLY);
        a.meet(b);
        byte[] old = a.notary().sign(CONTENT);

        for (long step = 0; step < 60; step++) {
            a.send(b, step, 20_000);
            b.send(a, step, 20_000);
            if (step % 10 == 5) {
                (step % 20 == 5 ? a : b).identity().rotate();
            }
        }

        var all = LongStream.range(0, 60).boxed().toList();
        eventually(() -> assertThat(a.sink.steps()).containsAll(all));
        eventually(() -> assertThat(b.sink.steps()).containsAll(all));
        eventually(() ->
                assertThat(b.peers().get("a").fingerprint()).isEqualTo(a.card().fingerprint()));
        assertThat(a.notary().verify("a", CONTENT, old)).isTrue();
        assertThat(b.notary().verify("a", CONTENT, old)).isTrue();
        assertThat(a.auditedActions()).contains("identity.rotate");
        assertThat(b.auditedActions()).contains("peer.trust", "peer.rotate");
    }

    @Test
    void aConfiguredPeerFollowsRotationsThatItSleptThroughAndThenRefusesTheRetiredKey() throws IOException {
        Site a = start("a");
        Card original = a.card();
        Site unconfigured = start("b", Site.DIAL_OUT_ONLY);
        a.trust(unconfigured.card());
        unconfigured.close();
        Path key = folder.resolve("a").resolve(Identity.FILE);
        String retired = Files.readString(key);
        a.identity().rotate();
        a.identity().rotate();

        try (Site b = startTrusting(original)) {
            assertThat(b.check("a").outcome()).isEqualTo(LinkDiagnosis.OK);
            assertThatThrownBy(() -> b.peers().remove("a")).hasMessageContaining("entente.peers");
        }
        int port = a.port();
        a.close();
        Files.writeString(key, retired);
        Site thief = start("a", "entente.peer.port=" + port);
        try (Site b = startTrusting(original)) {
            assertThat(b.check("a").outcome()).isEqualTo(LinkDiagnosis.WRONG_KEY);
            thief.identity().rotate();
            assertThat(b.check("a").outcome()).isEqualTo(LinkDiagnosis.WRONG_KEY);
            assertThat(b.notary().verify("a", CONTENT, thief.notary().sign(CONTENT)))
                    .isFalse();
        }
        assertThat(start("b").peers().all())
                .as("a peer taken out of the configuration")
                .isEmpty();
    }

    @Test
    void aNewKeyInTheConfiguredFileIsARotation() throws Exception {
        KeyPair given = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        String body = Base64.getEncoder().encodeToString(given.getPrivate().getEncoded());
        Path file = Files.writeString(
                folder.resolve("given.pem"), "-----BEGIN PRIVATE KEY-----\n" + body + "\n-----END PRIVATE KEY-----\n");
        Site b = start("b");
        try (Site before = start("a", Site.DIAL_OUT_ONLY)) {
            before.meet(b);
        }

        Site a = start("a", Site.DIAL_OUT_ONLY, "entente.identity.key-file=" + file);

        byte[] digest =
                MessageDigest.getInstance("SHA-256").digest(given.getPublic().getEncoded());
        assertThat(a.card().fingerprint()).isEqualTo(HexFormat.of().formatHex(digest));
        assertThat(a.check("b").outcome()).isEqualTo(LinkDiagnosis.OK);
    }

    /** The list names b itself too, as one that all sites share would. */
    private Site startTrusting(Card card) {
        return start(
                "b",
                Site.DIAL_OUT_ONLY,
                "entente.peers[0].name=" + card.name(),
                "entente.peers[0].url=" + card.url(),
                "entente.peers[0].fingerprint=" + card.fingerprint(),
                "entente.peers[1].name=b");
    }
}
