package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Reply;
import org.entente.acceptance.support.Run;
import org.entente.acceptance.support.TestFederation;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The version is shown wherever an operator would look, and it is the one that the chart deploys. */
class VersionTest {
    private static final String VERSION = new YAMLMapper()
            .readTree(Folders.repository("helm/entente/Chart.yaml"))
            .required("appVersion")
            .asString();

    @Test
    void theCommandLineAndAMetricShowIt() {
        assertThat(Run.entente("--version").output().strip()).isEqualTo("entente " + VERSION);
        assertThat(TestFederation.shared(1)
                        .api(0)
                        .atRoot()
                        .get("/actuator/prometheus")
                        .text())
                .contains("entente_build_info{version=\"" + VERSION + "\"} 1");
    }

    @Test
    void theCardHasItOnlyWhenAskedSinceReleaseOneRefusesAnUnknownField() {
        TestFederation sites = TestFederation.shared(2);
        Api site = sites.api(0);

        Reply plain = site.get("/identity");
        assertThat(plain.ok().propertyNames()).containsExactlyInAnyOrder("name", "url", "fingerprint");
        assertThat(plain.header("Entente-Version")).isEqualTo(VERSION);

        JsonNode withVersion = site.get("/identity?version=true").ok();
        assertThat(withVersion.path("version").asString()).isEqualTo(VERSION);
        sites.api(1).post("/peers", withVersion).ok();
    }
}
