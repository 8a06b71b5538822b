package org.entente.acceptance.deployment;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.entente.acceptance.support.Folders;
import org.springframework.util.FileSystemUtils;

/** What real Helm renders from the chart, read into the Kubernetes models. */
record Manifests(List<HasMetadata> all) {
    static final Path CHART = Folders.repository("helm/entente");
    private static final Path WITH_TEST_POD = withTestPod();

    static TemplateCommand template(String release, Path... values) {
        TemplateCommand command = new Helm(WITH_TEST_POD)
                .template()
                .withName(release)
                .withNamespace("trial")
                .withKubeVersion("1.31.0");
        for (Path file : values) {
            command.withValuesFile(file);
        }
        return command;
    }

    static Manifests of(TemplateCommand command) {
        var yaml = new KubernetesSerialization();
        return new Manifests(Pattern.compile("(?m)^---$")
                .splitAsStream(command.call())
                .filter(document -> document.contains("kind:"))
                .<HasMetadata>map(yaml::unmarshal)
                .toList());
    }

    <T extends HasMetadata> List<T> every(Class<T> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    PodSpec pod() {
        return every(StatefulSet.class).get(0).getSpec().getTemplate().getSpec();
    }

    String applicationYaml() {
        return every(ConfigMap.class).stream()
                .map(map -> map.getData().get("application.yaml"))
                .filter(text -> text != null)
                .findFirst()
                .orElseThrow();
    }

    /** The binding leaves hooks out of what it renders, so in this copy the test pod is none. */
    private static Path withTestPod() {
        try {
            Path copy = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "chart-");
            FileSystemUtils.copyRecursively(CHART, copy);
            Path pod = copy.resolve("templates/tests/identity.yaml");
            Files.writeString(pod, Files.readString(pod).replace("helm.sh/hook:", "was-hook:"));
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
