package org.entente.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.entente.acceptance.support.Folders;
import org.entente.acceptance.support.Program;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code entente} script, in a copy of a checkout whose jar is built. */
@Tag("slow")
class QuickStartTest {
    private static final String JAR = "services/participant/target/entente.jar";
    private static final String ARCHIVER = "services/participant/archive-classes";
    private static final String PREPARING = "Preparing a quick start";

    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void copyTheCheckout() throws IOException {
        assumeTrue(Files.exists(Folders.repository(JAR)), "The jar is not built. mvn verify builds it.");
        checkout = folder.resolve("checkout");
        for (String file : List.of("entente", "services/participant/jvm.options", ARCHIVER, JAR)) {
            Files.createDirectories(checkout.resolve(file).getParent());
            Files.copy(Folders.repository(file), checkout.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
        }
    }

    @Test
    void participantsStartedTogetherShareOneArchive() throws IOException {
        try (Program first = serve("first");
                Program second = serve("second")) {
            assertThat(List.of(outputWhenReady(first), outputWhenReady(second)))
                    .filteredOn(output -> output.contains(PREPARING))
                    .hasSize(1);
        }
        for (String name : List.of("first", "second")) {
            assertThat(Files.readAllLines(folder.resolve(name + ".classes")))
                    .filteredOn(line -> line.contains(".SpringApplication ") || line.contains("asn1.x500.X500Name "))
                    .hasSize(2)
                    .allMatch(line -> line.contains("source: shared objects file"));
        }
    }

    @Test
    void anArchiveThatCannotBeMadeIsTriedOnceAndStopsNothing() throws IOException, InterruptedException {
        checkout = Files.move(checkout, folder.resolve("a path with spaces"));
        Files.writeString(checkout.resolve(ARCHIVER), "#!/bin/sh\nexit 1\n");
        try (Program site = serve("first")) {
            assertThat(outputWhenReady(site)).contains("starts will be slower");
        }
        try (Program again = entente(Map.of(), "serve", "--help")) {
            assertThat(again.awaitExit(0)).doesNotContain(PREPARING);
        }
    }

    private Program serve(String name) throws IOException {
        return entente(
                Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xlog:class+load:file=" + name + ".classes"),
                "serve",
                "--server.port=0",
                "--entente.peer.port=0",
                "--entente.name=" + name,
                "--entente.data-dir=" + name);
    }

    private Program entente(Map<String, String> environment, String... arguments) throws IOException {
        String script = checkout.resolve("entente").toString();
        return Program.start(
                folder,
                environment,
                Stream.concat(Stream.of(script), Stream.of(arguments)).toList());
    }

    private static String outputWhenReady(Program site) {
        await().atMost(Duration.ofMinutes(10))
                .until(() ->
                        site.output().contains("is ready at") || !site.process().isAlive());
        assertThat(site.output()).contains("is ready at");
        return site.output();
    }
}
