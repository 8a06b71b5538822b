package org.entente.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.batch.v1.CronJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.entente.acceptance.support.Api;
import org.entente.acceptance.support.Run;
import org.entente.participant.demo.LocalParticipant;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** Runs the commands of the chart's CronJob and of its restoring container, with folders for claims and Secrets. */
@Tag("slow")
class BackupJobTest {
    /** What Kubernetes calls the claim that the StatefulSet's template makes. */
    private static final String DATA_CLAIM = "data-site-entente-0";

    @TempDir
    Path cluster;

    @Test
    void eachRunSavesTheDataOfItsDayAndTheNewestComesBackOnANewVolume() throws IOException {
        Files.writeString(volume("secret").resolve("passphrase"), "a passphrase for this test alone");
        PodSpec job = render("")
                .every(CronJob.class)
                .get(0)
                .getSpec()
                .getJobTemplate()
                .getSpec()
                .getTemplate()
                .getSpec();
        try (var site = LocalParticipant.start("site", volume(DATA_CLAIM).resolve("entente"))) {
            for (String day : List.of("monday", "tuesday", "wednesday")) {
                site.client().put("/datasets/" + day, Tools.files(1).get(0));
                run(job, job.getContainers().get(0));
            }
        }
        String[] kept = volume("backups").toFile().list();
        assertThat(kept).hasSize(2).allMatch(name -> name.matches("site-.*\\.zip\\.gpg"));

        FileSystemUtils.deleteRecursively(volume(DATA_CLAIM));
        PodSpec pod = render(List.of(kept).stream().max(String::compareTo).orElseThrow())
                .pod();
        run(pod, pod.getInitContainers().get(0));
        // The container runs again whenever the pod is replaced.
        run(pod, pod.getInitContainers().get(0));

        try (var site = LocalParticipant.start("site", volume(DATA_CLAIM).resolve("entente"))) {
            Api.of(site).get("/datasets/wednesday").ok();
            assertThat(site.client().get("/audit?action=backup.restore").path("items"))
                    .hasSize(1);
        }
    }

    private static Manifests render(String restoreFrom) {
        return Manifests.of(Manifests.template("site")
                .set("backup.enabled", true)
                .set("backup.keep", 2)
                .set("backup.existingClaim", "backups")
                .set("backup.passphraseSecret", "secret")
                .set("backup.restoreFrom", restoreFrom));
    }

    /** A path in an argument must lie in a volume that the container mounts. */
    private void run(PodSpec pod, Container container) throws IOException {
        String[] arguments = container.getArgs().toArray(String[]::new);
        for (int i = 0; i < arguments.length; i++) {
            int slash = arguments[i].indexOf('/');
            if (slash >= 0) {
                String path = arguments[i].substring(slash);
                VolumeMount mount = container.getVolumeMounts().stream()
                        .filter(candidate -> path.startsWith(candidate.getMountPath()))
                        .findFirst()
                        .orElseThrow();
                arguments[i] = arguments[i].substring(0, slash)
                        + volume(sourceOf(pod, mount))
                        + path.substring(mount.getMountPath().length());
            }
        }
        Run.succeed((Object[]) arguments);
    }

    private static String sourceOf(PodSpec pod, VolumeMount mount) {
        for (Volume volume : pod.getVolumes()) {
            if (volume.getName().equals(mount.getName())) {
                return volume.getSecret() == null
                        ? volume.getPersistentVolumeClaim().getClaimName()
                        : volume.getSecret().getSecretName();
            }
        }
        assertThat(mount.getName()).isEqualTo("data");
        return DATA_CLAIM;
    }

    private Path volume(String name) throws IOException {
        return Files.createDirectories(cluster.resolve(name));
    }
}
