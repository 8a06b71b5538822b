package org.entente.acceptance.auth;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.entente.acceptance.support.TestFederation.unique;
import static org.entente.participant.web.ProblemType.UNAUTHENTICATED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.store.Backup;
import org.entente.participant.web.ProblemType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class TokensTest {

    private final LocalParticipant site = TestFederation.shared(1).participant(0);
    private final Api admin = Api.of(site);

    @Test
    void theFirstTokenIsInAFileThatOnlyItsOwnerCanRead() throws IOException {
        Path file = site.folder().resolve("admin-token");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(admin.as(Files.readString(file)).get("/me").ok().toString())
                .isEqualTo("{\"name\":\"token:admin\",\"roles\":[\"admin\"]}");
    }

    @Test
    void aTokenWorksUntilItIsRevokedAndAllOfItIsAudited() {
        String name = unique("ada");
        Api holder = admin.as(create(name));
        assertThat(holder.get("/me").ok().path("name").asString()).isEqualTo("token:" + name);

        admin.delete("/tokens/" + name).expect(204);

        assertThat(holder.get("/me").problem(UNAUTHENTICATED)).contains(name + " was revoked");
        assertThat(admin.get("/audit?subject=" + name).ok().findValuesAsString("action"))
                .containsExactly("token.revoke", "token.create");
        assertThat(admin.get("/audit?action=sign-in.fail").text()).contains(name + " was revoked");
        admin.post("/tokens", Map.of("name", name, "roles", List.of("viewer"))).problem(ProblemType.ALREADY_EXISTS);
    }

    @Test
    void aTokenExpires() {
        admin.get("/me").ok();
        Instant end = Instant.now().plusSeconds(2);
        JsonNode token = admin.post(
                        "/tokens", Map.of("name", unique("brief"), "roles", List.of("viewer"), "expiresAt", end))
                .expect(201);
        await().pollInterval(Duration.ofMillis(200)).until(() -> Instant.now().isAfter(end));
        assertThat(admin.as(token.path("secret").asString()).get("/me").problem(UNAUTHENTICATED))
                .contains("expired");
    }

    @Test
    void noSecretIsStored(@TempDir Path folder) throws IOException {
        String name = unique("hashed");
        String secret = create(name);
        // A backup is the way to read a running participant's database without disturbing its locks.
        Backup.save(site.folder(), folder.resolve("site.zip"), null);
        try (var zip = new ZipFile(folder.resolve("site.zip").toFile())) {
            String database =
                    new String(zip.getInputStream(zip.getEntry("entente.db")).readAllBytes(), ISO_8859_1);
            assertThat(database.contains(name)).isTrue();
            assertThat(database.contains(secret)).isFalse();
        }
    }

    @Test
    void pagesCoverTheListOnce() {
        List<String> made = List.of(unique("paged"), unique("paged"), unique("paged"));
        made.forEach(this::create);
        var seen = new ArrayList<String>();
        String token = "";
        do {
            JsonNode page = admin.get("/tokens?pageSize=2&pageToken=" + token).ok();
            assertThat(page.path("items").size()).isBetween(1, 2);
            seen.addAll(page.findValuesAsString("name"));
            token = page.path("nextPageToken").stringValue(null);
        } while (token != null);
        assertThat(seen).isSorted().doesNotHaveDuplicates().containsAll(made);
    }

    private String create(String name) {
        return admin.with("Idempotency-Key", name)
                .post("/tokens", Map.of("name", name, "roles", List.of("viewer")))
                .expect(201)
                .path("secret")
                .asString();
    }
}
