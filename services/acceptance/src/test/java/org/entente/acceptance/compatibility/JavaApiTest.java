package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.entente.federation.plan.LocalReport;
import org.entente.svm.model.Model;
import org.entente.svm.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** By japicmp, a program that used release 1's libraries still links and compiles against data, svm and federation. */
@AgainstReleaseOne
class JavaApiTest {

    @TempDir
    Path folder;

    @Test
    void everyPublicClassAndMemberIsStillThere() throws IOException, URISyntaxException {
        var options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        List<JApiCmpArchive> then = List.of(jar(ReleaseOne.classesOf("svm")), jar(ReleaseOne.classesOf("federation")));
        List<JApiCmpArchive> now = List.of(moduleOf(Table.class), moduleOf(Model.class), moduleOf(LocalReport.class));
        options.setOldClassPath(withLibraries(then));
        options.setNewClassPath(withLibraries(now));

        List<JApiClass> promised = new JarArchiveComparator(options)
                .compare(then, now).stream()
                        .filter(type -> type.getOldClass().isPresent())
                        .filter(type -> !type.getFullyQualifiedName().contains(".internal."))
                        .toList();

        assertThat(promised).hasSizeGreaterThan(150);
        assertThat(promised.stream().filter(JavaApiTest::isBroken).map(JavaApiTest::describe))
                .isEmpty();
    }

    private static boolean isBroken(JApiCompatibility element) {
        return !element.isBinaryCompatible() || !element.isSourceCompatible();
    }

    private static String describe(JApiClass type) {
        Stream<JApiCompatibility> parts = Stream.of(
                        type.getConstructors(), type.getMethods(), type.getFields(), type.getInterfaces())
                .flatMap(List::stream);
        return "\n" + type.getFullyQualifiedName() + " " + changesOf(type) + changesOf(type.getSuperclass())
                + parts.filter(JavaApiTest::isBroken)
                        .map(part -> "\n    " + changesOf(part) + " " + part)
                        .toList();
    }

    private static String changesOf(JApiCompatibility element) {
        return element.getCompatibilityChanges().stream()
                .map(change -> change.getType().name())
                .toList()
                .toString();
    }

    /** Today's own modules are left out, or a class that is missing from the jars would be found there. */
    private static List<String> withLibraries(List<JApiCmpArchive> modules) {
        var entries = new ArrayList<String>();
        modules.forEach(module -> entries.add(module.getFile().orElseThrow().getPath()));
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith(".jar") && !entry.contains("/services/"))
                .forEach(entries::add);
        return entries;
    }

    private JApiCmpArchive moduleOf(Class<?> type) throws IOException, URISyntaxException {
        return jar(
                Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()));
    }

    /** japicmp reads only jars, and before Maven's package phase a module is a folder of classes. */
    private JApiCmpArchive jar(Path classes) throws IOException {
        Path jar = classes;
        if (Files.isDirectory(classes)) {
            jar = Files.createTempDirectory(folder, "module").resolve("classes.jar");
            int exitCode = ToolProvider.findFirst("jar")
                    .orElseThrow()
                    .run(System.out, System.err, "cf0", jar.toString(), "-C", classes.toString(), ".");
            assertThat(exitCode).isZero();
        }
        return new JApiCmpArchive(jar.toFile(), "0.0.0");
    }
}
