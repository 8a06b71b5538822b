package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiModifier;
import japicmp.model.JApiParameter;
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
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;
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

        List<JApiClass> all = new JarArchiveComparator(options).compare(then, now);
        List<JApiClass> promised = all.stream()
                .filter(type -> isVisible(type)
                        && type.getOldClass().filter(JavaApiTest::canBeNamed).isPresent())
                .filter(type -> !type.getFullyQualifiedName().contains(".internal."))
                .toList();

        assertThat(promised).hasSizeGreaterThan(150);
        assertThat(promised.stream().flatMap(JavaApiTest::breaksIn)).isEmpty();
    }

    /** A type inside an interface is public by the language's rule, but no program can name it if that interface is not. */
    private static boolean canBeNamed(CtClass type) {
        try {
            CtClass outer = type.getDeclaringClass();
            return outer == null || (Modifier.isPublic(outer.getModifiers()) && canBeNamed(outer));
        } catch (NotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Members are judged one by one, since japicmp's verdict on a class counts its package-private members too. */
    private static Stream<String> breaksIn(JApiClass type) {
        String name = type.getFullyQualifiedName();
        Stream<String> ofType = Stream.concat(
                        Stream.<JApiCompatibility>of(type, type.getSuperclass()), type.getInterfaces().stream())
                .flatMap(part -> breaksOf(name, part));
        Stream<String> ofFields = type.getFields().stream()
                .filter(JavaApiTest::isVisible)
                .flatMap(field -> breaksOf(name + "." + field.getName(), field));
        Stream<String> ofCalls = Stream.<JApiBehavior>concat(
                        type.getConstructors().stream(), type.getMethods().stream())
                .filter(JavaApiTest::isVisible)
                .flatMap(call -> breaksOf(
                        name + "." + call.getName()
                                + call.getParameters().stream()
                                        .map(JApiParameter::getType)
                                        .toList(),
                        call));
        return Stream.concat(ofType, Stream.concat(ofFields, ofCalls));
    }

    private static Stream<String> breaksOf(String name, JApiCompatibility element) {
        return element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .map(change -> change.getType() + " " + name);
    }

    /** As it was in release 1. A new member counts as it is today, since a new abstract method breaks a subclass. */
    private static boolean isVisible(JApiHasAccessModifier element) {
        JApiModifier<AccessModifier> access = element.getAccessModifier();
        return access.getOldModifier()
                .or(access::getNewModifier)
                .filter(level -> level == AccessModifier.PUBLIC || level == AccessModifier.PROTECTED)
                .isPresent();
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
