package org.entente.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.BackendRef;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.TLSRoute;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.TLSRouteSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.entente.acceptance.support.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

class ChartTest {
    private static final YAMLMapper YAML = new YAMLMapper();

    static List<Path> valueSets() {
        return List.of(
                values("defaults"),
                values("everything"),
                values("load-balancer"),
                values("dial-out"),
                values("gateway"),
                values("openshift"),
                values("spark"),
                Folders.repository("helm/trial/values.yaml"));
    }

    /** The binding's lint takes no values, so each set becomes the defaults of a copy of the chart. */
    @ParameterizedTest
    @MethodSource("valueSets")
    void strictLintPasses(Path values, @TempDir Path folder) throws IOException {
        Path chart = folder.resolve("entente");
        FileSystemUtils.copyRecursively(Manifests.CHART, chart);
        Path defaults = chart.resolve("values.yaml");
        YAML.writeValue(defaults, merge((ObjectNode) YAML.readTree(defaults), YAML.readTree(values)));

        LintResult result = new Helm(chart).lint().strict().call();
        assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
    }

    @ParameterizedTest
    @MethodSource("valueSets")
    void everyFieldIsOneThatKubernetesKnows(Path values) {
        List<HasMetadata> all = Manifests.of(Manifests.template("site", values)).all();

        assertThat(all).isNotEmpty().doesNotHaveAnyElementsOfTypes(GenericKubernetesResource.class);
        assertThat(unknownFields(all)).isEmpty();
    }

    @Test
    void anUnknownFieldWouldBeFound() {
        var misspelt = Manifests.template("site").set("securityContext.readOnlyRoot", true);
        assertThat(unknownFields(Manifests.of(misspelt).all())).contains("readOnlyRoot");
    }

    @Test
    void theDefaultsAreHardenedAndMakeATokenOfTheirOwn() {
        Manifests manifests = Manifests.of(Manifests.template("site"));
        Container container = manifests.pod().getContainers().get(0);

        assertThat(manifests.pod().getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getSecurityContext().getCapabilities().getDrop()).containsExactly("ALL");
        assertThat(manifests.every(Service.class))
                .map(it -> it.getSpec().getType())
                .containsOnly("ClusterIP");
        assertThat(manifests.every(Secret.class).get(0).getData())
                .isNotEqualTo(Manifests.of(Manifests.template("site"))
                        .every(Secret.class)
                        .get(0)
                        .getData());
    }

    @Test
    void valuesReachTheConfigurationAsTheyWereWritten() {
        Manifests manifests = Manifests.of(Manifests.template("site", values("everything")));
        JsonNode entente = YAML.readTree(manifests.applicationYaml()).path("entente");

        assertThat(entente.path("name").asString()).isEqualTo("St. Mary's: #1");
        assertThat(entente.at("/peers/0/fingerprint").isString()).isTrue();
        assertThat(entente.at("/policy/minRows").isInt()).isTrue();
        assertThat(entente.at("/peer/url").asString()).isEqualTo("https://peer.example.org:443");
        assertThat(entente.at("/sessions/max-running").asInt()).isEqualTo(2);
        assertThat(entente.at("/peer/proxy").asString()).isEqualTo("http://proxy.example.org:3128");
        assertThat(entente.at("/policy/a-rule-of-a-later-release").asInt()).isEqualTo(3);
        assertThat(entente.path("data-dir").asString()).isEqualTo("/data/entente");
        assertThat(manifests.all())
                .map(HasMetadata::getKind)
                .contains("NetworkPolicy", "Ingress", "ServiceMonitor", "PrometheusRule")
                .doesNotContain("Secret");
    }

    @Test
    void aSparkDriverMayStartExecutorsAndIsReachedByThem() {
        Manifests manifests = Manifests.of(Manifests.template("site", values("spark")));
        JsonNode settings = YAML.readTree(manifests.applicationYaml());

        assertThat(manifests.all()).map(HasMetadata::getKind).contains("ServiceAccount", "Role", "RoleBinding");
        assertThat(manifests.pod().getServiceAccountName()).isEqualTo("site-entente-spark");
        assertThat(manifests.every(Service.class))
                .map(it -> it.getMetadata().getName())
                .contains("site-entente-driver");
        assertThat(settings.path("spark.driver.host").asString()).isEqualTo("site-entente-driver.trial.svc");
        assertThat(settings.path("spark.executor.memory").asString()).isEqualTo("3g");
        assertThat(settings.at("/entente/spark/master").asString()).startsWith("k8s://");
        assertThat(settings.at("/entente/datasets/lakes/warehouse/root").asString())
                .isEqualTo("s3a://bucket/exports");
        assertThat(Manifests.of(Manifests.template("site")).pod().getAutomountServiceAccountToken())
                .isFalse();
    }

    @Test
    void aSiteThatDialsOutHasNoPeerService() {
        Manifests manifests = Manifests.of(Manifests.template("site", values("dial-out")));

        assertThat(manifests.every(Service.class)).hasSize(1);
        assertThat(YAML.readTree(manifests.applicationYaml())
                        .at("/entente/peer/port")
                        .asInt())
                .isEqualTo(-1);
    }

    @Test
    void aTlsRouteLeadsToThePeerServiceAndIsOnTheCard() {
        Manifests manifests = Manifests.of(Manifests.template("site", values("gateway")));
        TLSRouteSpec route = manifests.every(TLSRoute.class).get(0).getSpec();
        BackendRef backend = route.getRules().get(0).getBackendRefs().get(0);

        assertThat(route.getHostnames()).containsExactly("peer.example.org");
        assertThat(manifests.every(Service.class))
                .anyMatch(service -> service.getMetadata().getName().equals(backend.getName())
                        && service.getSpec().getPorts().get(0).getPort().equals(backend.getPort()));
        assertThat(YAML.readTree(manifests.applicationYaml())
                        .at("/entente/peer/url")
                        .asString())
                .isEqualTo("https://peer.example.org:8444");
    }

    /** That is what {@code helm upgrade --reuse-values} gives the chart. */
    @Test
    void theValuesOfReleaseOneStillRender() {
        assertThat(Manifests.of(Manifests.template("site", values("release-1")))
                        .pod()
                        .getInitContainers())
                .isEmpty();
    }

    @Test
    void forOpenShiftNoPodNamesAUserOrGroup() {
        assertThat(Manifests.template("site", values("openshift")).call())
                .contains("runAsNonRoot: true", "kind: CronJob")
                .doesNotContain("runAsUser", "runAsGroup", "fsGroup:");
    }

    @ParameterizedTest
    @CsvSource({
        "backup.enabled, true, existingClaim",
        "backup.restoreFrom, site.zip, existingClaim",
        "peer.tlsRoute.enabled, true, parentRefs",
        "policy.minRow, 5, minRow",
        "peers[0].name, bern, fingerprint",
        "serviceMonitor.enabled, true, tokenSecret",
        "peer.passthrough.enabled, true, host"
    })
    void theSchemaNamesAMistake(String key, String value, String named) {
        assertThatThrownBy(() -> Manifests.template("site").set(key, value).call())
                .hasMessageContaining(named);
    }

    private static Path values(String name) {
        return Folders.repository("services/acceptance/src/test/resources/deployment/" + name + ".yaml");
    }

    private static ObjectNode merge(ObjectNode base, JsonNode over) {
        over.forEachEntry((key, value) -> base.set(
                key, base.get(key) instanceof ObjectNode inner && value.isObject() ? merge(inner, value) : value));
        return base;
    }

    /** The models keep what they do not know in additionalProperties, and say nothing. */
    private static List<String> unknownFields(Object model) {
        List<String> unknown = new ArrayList<>();
        if (model instanceof Collection<?> items) {
            items.forEach(item -> unknown.addAll(unknownFields(item)));
        } else if (model instanceof KubernetesResource) {
            ReflectionUtils.doWithFields(model.getClass(), field -> {
                ReflectionUtils.makeAccessible(field);
                Object value = field.get(model);
                if (field.getName().equals("additionalProperties") && value instanceof Map<?, ?> extra) {
                    extra.keySet().forEach(key -> unknown.add(key.toString()));
                } else {
                    unknown.addAll(unknownFields(value));
                }
            });
        }
        return unknown;
    }
}
