package org.entente.acceptance.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.entente.acceptance.support.Run.entente;
import static org.entente.acceptance.support.Run.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Run;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class BackupTest {

    private static final String ROWS = "x,y\n" + "1,no\n2,no\n8,yes\n9,yes\n".repeat(5);

    @TempDir
    Path folder;

    @Test
    void aParticipantSavedWhileBusyComesBackWithItsKeyTokenRowsAndModel() throws IOException {
        Path file = folder.resolve("site.zip");
        try (var site = LocalParticipant.start("saved", folder.resolve("saved"));
                var peer = LocalParticipant.start("peer", folder.resolve("peer"))) {
            site.meet(List.of(peer));
            var before = new TestFederation(List.of(site, peer));
            String dataset = before.upload(List.of(ROWS, ROWS));
            String model = modelOf(before.train(dataset, "{\"label\": \"y\"}"));
            JsonNode stored = before.api(0).get("/models/" + model).ok();
            String port = site.peerPortProperty();

            whileReplacing(site, dataset, () -> succeed("backup", file, "--entente.data-dir", site.folder()));
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo("rw-------");
            site.context().close();
            succeed("restore", file, "--entente.data-dir", folder.resolve("restored"));

            try (var restored = LocalParticipant.start("saved", folder.resolve("restored"), port)) {
                Api api = Api.of(restored.url(), site.token());
                assertThat(api.get("/models/" + model).ok()).isEqualTo(stored);
                assertThat(api.get("/audit?action=backup.restore").ok().path("items"))
                        .hasSize(1);
                assertThat(api.get("/audit/verification").ok().path("findings")).isEmpty();
                // The peer was told nothing, and still trusts it.
                String again =
                        modelOf(new TestFederation(List.of(peer, restored)).train(dataset, "{\"label\": \"y\"}"));
                assertThat(api.post("/models/" + again + "/predict", "x\n9\n")
                                .ok()
                                .findValuesAsString("label"))
                        .containsExactly("yes");
            }
        }
    }

    @Test
    void nothingIsOverwrittenAndNothingDamagedIsRestored() throws IOException {
        Path site = TestFederation.shared(1).participant(0).folder();
        Path file = folder.resolve("site.zip");
        succeed("backup", file, "--entente.data-dir", site);
        byte[] whole = Files.readAllBytes(file);

        fail("exists", "backup", file, "--entente.data-dir", site);
        fail("lies in the data folder", "backup", site.resolve("own.zip"), "--entente.data-dir", site);
        fail("not a participant's data folder", "backup", folder.resolve("x.zip"), "--entente.data-dir", folder);
        fail("is not empty", "restore", file, "--entente.data-dir", site);

        Path target = folder.resolve("target");
        Files.write(file, Arrays.copyOf(whole, whole.length - 100));
        fail("not a whole backup", "restore", file, "--entente.data-dir", target);
        whole[60] ^= 1;
        Files.write(file, whole);
        fail("not a whole backup", "restore", file, "--entente.data-dir", target);
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setComment("entente-backup-1");
            zip.putNextEntry(new ZipEntry("entente.db"));
            zip.putNextEntry(new ZipEntry("../outside"));
        }
        fail("outside the data folder", "restore", file, "--entente.data-dir", target);
        assertThat(target).isDirectoryNotContaining(path -> !path.endsWith("lock"));
    }

    private static void whileReplacing(LocalParticipant site, String dataset, Runnable work) {
        var done = new AtomicBoolean();
        var uploads = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                site.client().put("/datasets/" + dataset + "?autoApprove=peer", ROWS);
            }
        });
        try {
            work.run();
        } finally {
            done.set(true);
            uploads.join();
        }
    }

    private static String modelOf(JsonNode session) {
        return session.at("/result/model").asString();
    }

    private static void fail(String reason, Object... arguments) {
        Run run = entente(arguments);
        assertThat(run.output()).contains(reason);
        assertThat(run.exitCode()).isEqualTo(1);
    }
}
