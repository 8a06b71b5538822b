package org.entente.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.entente.acceptance.support.Folders;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** The jar that is shipped. */
@Tag("slow")
class PackagedJarTest {
    private static final Path JAR = Folders.repository("services/participant/target/entente.jar");

    @BeforeAll
    static void needsTheJar() {
        assumeTrue(Files.exists(JAR), "The jar is not built. mvn verify builds it before this runs.");
    }

    @Test
    void itAllowsSqlitesNativeLibrarySoNewerJdksDoNotWarn() throws IOException {
        try (var jar = new JarFile(JAR.toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Enable-Native-Access"))
                    .isEqualTo("ALL-UNNAMED");
        }
    }

    @Test
    void itsBillOfMaterialsListsEveryLibraryInIt() throws IOException {
        try (var jar = new JarFile(JAR.toFile())) {
            JarEntry bill = jar.getJarEntry("META-INF/sbom/application.cdx.json");
            assertThat(bill).as("Maven leaves the bill out when it is offline.").isNotNull();
            List<String> listed = JsonMapper.shared()
                    .readTree(jar.getInputStream(bill))
                    .path("components")
                    .valueStream()
                    .map(part -> "BOOT-INF/lib/" + part.path("name").asString() + "-"
                            + part.path("version").asString())
                    .toList();

            // Spring Boot's plugin adds its tool for unpacking the jar after the bill is written.
            assertThat(jar.stream().map(JarEntry::getName))
                    .filteredOn(name -> name.endsWith(".jar") && !name.contains("spring-boot-jarmode-tools"))
                    .hasSizeGreaterThan(50)
                    .allMatch(library -> listed.stream().anyMatch(library::startsWith));
        }
    }
}
