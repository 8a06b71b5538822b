package org.entente.acceptance.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.entente.acceptance.support.Run.entente;
import static org.entente.acceptance.support.TestFederation.unique;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Run;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.audit.Audit;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.store.Database;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

class AuditLogTest {

    private static final LocalParticipant SITE = TestFederation.shared(1).participant(0);
    private static final Api API = Api.of(SITE);
    private static final Audit AUDIT = SITE.bean(Audit.class);

    @TempDir
    Path folder;

    @BeforeAll
    static void fill() {
        IntStream.range(0, 5).forEach(i -> AUDIT.record("test.fill", "entry " + i, "Zürich \"\n\0\ud800"));
    }

    @Test
    void manyWritersMakeOneChain() {
        String subject = unique("race");
        var writers = new ForkJoinPool(12);
        writers.submit(() -> IntStream.range(0, 120).parallel().forEach(i -> AUDIT.record("test.race", subject, "")))
                .join();
        writers.shutdown();

        JsonNode first = API.get("/audit?subject=" + subject).ok();
        JsonNode rest = API.get("/audit?subject=" + subject + "&pageToken="
                        + first.path("nextPageToken").asString())
                .ok();
        assertThat(first.path("items").size() + rest.path("items").size()).isEqualTo(120);
        assertThat(API.get("/audit/verification").ok().path("findings")).isEmpty();
    }

    @Test
    void anEntryRollsBackWithItsChange() {
        String subject = unique("undone");
        SITE.bean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            AUDIT.record("test.undo", subject, "");
            transaction.setRollbackOnly();
        });
        AUDIT.record("test.after", "", "");
        assertThat(API.get("/audit?subject=" + subject).ok().path("items")).isEmpty();
        assertThat(API.get("/audit/verification").ok().path("findings")).isEmpty();
    }

    @Test
    void theHashIsTheDocumentedOne() throws NoSuchAlgorithmException {
        AUDIT.recordAs("peer:zürich", "test.hash", "s", "");
        JsonNode entry = API.get("/audit?action=test.hash").ok().path("items").get(0);
        String sequence = entry.path("sequence").asString();
        String time = entry.path("time").asString();
        String netstrings = "15:entente-audit-1,%d:%s,%d:%s,12:peer:zürich,9:test.hash,1:s,0:,64:%s,"
                .formatted(
                        sequence.length(),
                        sequence,
                        time.length(),
                        time,
                        entry.path("previous").asString());
        assertThat(HexFormat.of().parseHex(entry.path("hash").asString()))
                .isEqualTo(MessageDigest.getInstance("SHA-256").digest(netstrings.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            UPDATE audit_entry SET actor = 'token:other' WHERE sequence = 2 | Entry 2 was changed.
            DELETE FROM audit_entry WHERE sequence = 1                      | Entry 1 was removed.
            DELETE FROM audit_entry WHERE sequence IN (2, 3)                | Entries 2 to 3 were removed.
            DELETE FROM audit_entry WHERE sequence > 3                      | Entries 4 to
            DELETE FROM audit_entry                                         | Entries 1 to
            """)
    void tamperingIsFoundAlsoAfterTheLogHasGoneOn(String sql, String finding) {
        Path copy = copyOfSite();
        assertThat(verify(copy).exitCode()).isZero();
        assertThatThrownBy(() -> database(copy).sql(sql).update()).hasMessageContaining("append-only");

        tamper(copy, sql);

        assertFound(verify(copy), finding);
        Audit.recordIn(copy, "test.later", "", "");
        assertFound(verify(copy), finding);
    }

    @Test
    void aHeadNotedElsewhereFindsWhatTheFolderAloneCannot() throws IOException {
        Path copy = copyOfSite();
        String noted = verify(copy).output().replaceAll("(?s).* head (\\S+).*", "$1");
        tamper(copy, "DELETE FROM audit_entry WHERE sequence > 3");
        Files.delete(copy.resolve("audit-head.v1"));
        assertFound(verify(copy), "audit-head.v1, which names the newest entry, is missing");

        String hash = database(copy)
                .sql("SELECT hash FROM audit_entry WHERE sequence = 3")
                .query(String.class)
                .single();
        Files.writeString(copy.resolve("audit-head.v1"), "3:" + hash);
        assertThat(verify(copy).exitCode()).isZero();
        assertFound(entente("verify-audit", "--entente.data-dir", copy, "--head", noted), "Entries 4 to");
        assertFound(entente("verify-audit", "--entente.data-dir", copy, "--head", "2:" + hash), "rewritten");
    }

    @Test
    void anExportIsCheckedAnywhere() throws IOException {
        List<String> lines = API.get("/audit/export").text().lines().toList();
        assertThat(lines).anyMatch(line -> line.contains("audit.export") && line.contains("token:admin"));
        assertThat(verifyExport(lines).output()).startsWith("Intact: " + (lines.size() - 1) + " entries");

        assertFound(verifyExport(lines.subList(0, 4)), "Entries 4 to");
        assertFound(verifyExport(lines.subList(1, lines.size())), "Line 1 is not part of an audit export.");
        assertFound(verifyExport(List.of()), "not part of an audit export");
        var changed = new ArrayList<>(lines);
        changed.set(2, lines.get(2).replace("\"actor\":\"", "\"actor\":\"x"));
        assertFound(verifyExport(changed), "Entry 2 was changed.");
    }

    private Path copyOfSite() {
        entente("backup", folder.resolve("site.zip"), "--entente.data-dir", SITE.folder());
        entente("restore", folder.resolve("site.zip"), "--entente.data-dir", folder.resolve("copy"));
        return folder.resolve("copy");
    }

    private Run verifyExport(List<String> lines) throws IOException {
        return entente("verify-audit", Files.write(folder.resolve("audit.jsonl"), lines));
    }

    private static Run verify(Path site) {
        return entente("verify-audit", "--entente.data-dir", site);
    }

    private static JdbcClient database(Path site) {
        return JdbcClient.create(Database.existingIn(site));
    }

    private static void tamper(Path site, String sql) {
        for (String step : List.of(
                "DROP TRIGGER audit_entry_is_never_changed", "DROP TRIGGER audit_entry_is_never_removed", sql)) {
            database(site).sql(step).update();
        }
    }

    private static void assertFound(Run check, String finding) {
        assertThat(check.output()).contains(finding, "NOT intact");
        assertThat(check.exitCode()).isEqualTo(1);
    }
}
