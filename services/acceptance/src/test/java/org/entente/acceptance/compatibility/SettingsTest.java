package org.entente.acceptance.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URLClassLoader;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.entente.participant.Participant;
import org.entente.participant.cli.Entente;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import picocli.CommandLine;

/** What an operator could set in release 1 can still be set. Both lists are read from the classes that bind them. */
@AgainstReleaseOne
class SettingsTest {

    @Test
    void everyPropertyIsStillThere() throws IOException, ClassNotFoundException {
        try (URLClassLoader releaseOne = ReleaseOne.classLoader()) {
            Set<String> lost = propertiesOf(releaseOne.loadClass(Participant.class.getName()));
            assertThat(lost).contains("entente.policy.min-rows", "entente.datasets.connections.*.url");

            lost.removeAll(propertiesOf(Participant.class));

            assertThat(lost).isEmpty();
        }
    }

    @Test
    void everyCommandAndFlagIsStillThere() throws IOException, ReflectiveOperationException {
        try (URLClassLoader releaseOne = ReleaseOne.classLoader()) {
            Class<?> main = releaseOne.loadClass(Entente.class.getName());
            Set<String> lost =
                    flagsOf((CommandLine) main.getMethod("commandLine").invoke(null));
            assertThat(lost).contains("demo --exit");

            lost.removeAll(flagsOf(Entente.commandLine()));

            assertThat(lost).isEmpty();
        }
    }

    private static Set<String> flagsOf(CommandLine entente) {
        var flags = new TreeSet<String>();
        entente.getSubcommands()
                .forEach((name, command) ->
                        command.getCommandSpec().optionsMap().keySet().forEach(flag -> flags.add(name + " " + flag)));
        return flags;
    }

    private static Set<String> propertiesOf(Class<?> application) throws ClassNotFoundException {
        var names = new TreeSet<String>();
        var module = application.getProtectionDomain().getCodeSource().getLocation();
        for (JavaClass found : new ClassFileImporter().importUrl(module)) {
            if (found.isAnnotatedWith(ConfigurationProperties.class)) {
                Class<?> type = Class.forName(found.getName(), false, application.getClassLoader());
                String prefix = AnnotationUtils.findAnnotation(type, ConfigurationProperties.class)
                        .prefix();
                collectNames(prefix, ResolvableType.forClass(type), names);
            }
        }
        return names;
    }

    private static void collectNames(String name, ResolvableType type, Set<String> names) {
        names.add(name);
        Class<?> raw = type.toClass();
        if (Map.class.isAssignableFrom(raw)) {
            collectNames(name + ".*", type.asMap().getGeneric(1), names);
        } else if (Collection.class.isAssignableFrom(raw)) {
            collectNames(name + "[n]", type.asCollection().getGeneric(), names);
        } else if (raw.isRecord()) {
            for (RecordComponent field : raw.getRecordComponents()) {
                String child = name + "." + DataObjectPropertyName.toDashedForm(field.getName());
                collectNames(child, ResolvableType.forType(field.getGenericType()), names);
            }
        }
    }
}
