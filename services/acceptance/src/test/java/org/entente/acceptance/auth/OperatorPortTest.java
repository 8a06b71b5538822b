package org.entente.acceptance.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.CapturedLog;
import org.entente.acceptance.support.Program;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.TestFederation;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperatorPortTest {

    @Test
    void pagesAreOpenAndUnderAContentSecurityPolicy() {
        Api anyone = TestFederation.shared(1).api(0).atRoot().anonymous();
        Reply file = anyone.get("/probe/probe.txt");
        assertThat(file.text()).startsWith("A static file");
        assertThat(file.header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe");
        assertThat(anyone.get("/probe/other.txt").status()).isEqualTo(401);
        assertThat(anyone.get("/application.yaml").status()).isEqualTo(401);

        Reply swagger = anyone.get("/swagger-ui/index.html");
        assertThat(swagger.status()).isEqualTo(200);
        assertThat(swagger.header("Content-Security-Policy"))
                .contains("script-src 'self';")
                .endsWith("style-src 'self' 'unsafe-inline'");
    }

    @Test
    @Tag("slow")
    void itSpeaksTlsWhenGivenACertificateAndTakesUpItsRenewal(@TempDir Path folder) throws Exception {
        newCertificate(folder, "");
        try (var log = new CapturedLog();
                var site = LocalParticipant.start(
                        "tls",
                        folder.resolve("data"),
                        "entente.admin-token=a configured token, with spaces!",
                        "server.ssl.certificate=" + folder.resolve("cert.pem"),
                        "server.ssl.certificate-private-key=" + folder.resolve("key.pem"))) {
            assertThat(site.url()).hasScheme("https");
            String answer = run(
                    folder,
                    "curl -sSi --cacert cert.pem -H 'Authorization: Bearer a configured token, with spaces!' "
                            + site.url() + "/api/v1/me");
            assertThat(answer).contains("token:admin", "Strict-Transport-Security");
            assertThat(folder.resolve("data/admin-token")).doesNotExist();

            // Half-way through the renewal, the new certificate lies beside the old key.
            newCertificate(folder, "new-");
            run(folder, "cp cert.pem old-cert.pem && cp new-cert.pem cert.pem");
            await().atMost(Api.PATIENCE).until(() -> log.text().contains("keeps its old certificate"));
            String health = " " + site.url() + "/actuator/health";
            assertThat(run(folder, "curl -sS --cacert old-cert.pem" + health)).contains("UP");

            run(folder, "cp new-key.pem key.pem");
            await().atMost(Api.PATIENCE)
                    .until(() -> run(folder, "curl -s --cacert new-cert.pem" + health + " || true")
                            .contains("UP"));
        }
    }

    private static void newCertificate(Path folder, String prefix) throws Exception {
        run(
                folder,
                "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test"
                        + " -addext subjectAltName=IP:127.0.0.1 -keyout " + prefix + "key.pem -out " + prefix
                        + "cert.pem");
    }

    private static String run(Path folder, String command) throws Exception {
        try (var program = Program.start(folder, Map.of(), List.of("sh", "-c", command))) {
            return program.awaitExit(0);
        }
    }
}
