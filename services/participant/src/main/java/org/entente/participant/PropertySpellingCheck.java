package org.entente.participant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.stereotype.Component;

/**
 * Stops the start at a misspelt property, before anything is opened. Spring would pass over it in silence, and the
 * site would run without a rule that its operator believes to be in force.
 */
@Component
class PropertySpellingCheck implements BeanFactoryPostProcessor {

    private static final Logger log = LoggerFactory.getLogger(PropertySpellingCheck.class);
    private static final ConfigurationPropertyName OURS = ConfigurationPropertyName.of("entente");

    private final KnownProperties known = new KnownProperties();

    /** The sections, such as entente.policy, in which any unknown name stops the start. */
    private final List<String> strictSections = new ArrayList<>();

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        for (String bean : beans.getBeanDefinitionNames()) {
            learnFrom(beans.getBeanDefinition(bean).getResolvableType().toClass());
        }
        Set<String> mistakes = new TreeSet<>();
        for (var source : ConfigurationPropertySources.get(beans.getBean(Environment.class))) {
            if (source instanceof IterableConfigurationPropertySource names) {
                names.stream()
                        .filter(name -> couldBeOurs(name) && !known.contains(name))
                        .forEach(name -> judge(name, source).ifPresent(mistakes::add));
            }
        }
        if (!mistakes.isEmpty()) {
            throw new CannotStart(String.join("\n", mistakes));
        }
    }

    private void learnFrom(Class<?> bean) {
        var properties = bean.isRecord() ? AnnotationUtils.findAnnotation(bean, ConfigurationProperties.class) : null;
        if (properties != null && properties.prefix().startsWith(OURS.toString())) {
            known.add(properties.prefix(), bean);
            if (!properties.ignoreUnknownFields()) {
                strictSections.add(properties.prefix());
            }
        }
    }

    /** The first word may be the misspelt one. */
    private static boolean couldBeOurs(ConfigurationPropertyName name) {
        return name.getNumberOfElements() > 1 && name.toString().matches("[ent]{2}.*");
    }

    /** What to stop the start with, if anything. */
    private Optional<String> judge(ConfigurationPropertyName name, ConfigurationPropertySource source) {
        boolean shared = isSharedWithOtherPrograms(source);
        // A script's own ENTENTE_OLD_DATA_DIR is no mistake, but a rule in the wrong place always is.
        Optional<String> meant = known.nearSpelling(name)
                .or(() -> known.inAnotherSection(name).filter(other -> !shared || other.startsWith("entente.policy.")));
        if (meant.isPresent()) {
            return isOtherFormOf(meant.get(), name, source)
                    ? Optional.empty()
                    : Optional.of(asWritten(name, source) + " is not a property. Did you mean " + meant.get() + "?");
        }
        if (shared || !OURS.isAncestorOf(name)) {
            return Optional.empty();
        }
        for (String section : strictSections) {
            if (ConfigurationPropertyName.of(section).isAncestorOf(name)) {
                return Optional.of(name + " is not a property. Under " + section + " there are: "
                        + String.join(", ", known.namesUnder(section)) + ".");
            }
        }
        // It may belong to a later release, in a file that sites of several releases share.
        log.warn("{} is not a property that is used. Check its spelling.", name);
        return Optional.empty();
    }

    /** ENTENTE_DATA_DIR is listed as entente.data.dir, yet Spring does take it for entente.data-dir. */
    private static boolean isOtherFormOf(
            String meant, ConfigurationPropertyName name, ConfigurationPropertySource source) {
        String index = name.toString()
                .substring(KnownProperties.withoutLastIndex(name).toString().length());
        var proper = ConfigurationPropertyName.ofIfValid(meant + index);
        var bound = proper == null ? null : source.getConfigurationProperty(proper);
        var given = source.getConfigurationProperty(name);
        return bound != null
                && given != null
                && String.valueOf(bound.getOrigin()).equals(String.valueOf(given.getOrigin()));
    }

    private static String asWritten(ConfigurationPropertyName name, ConfigurationPropertySource source) {
        return source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource
                ? name + ", from the environment,"
                : name.toString();
    }

    /** Kubernetes itself sets ENTENTE_PORT, and a script may keep its token in ENTENTE_TOKEN. */
    private static boolean isSharedWithOtherPrograms(ConfigurationPropertySource source) {
        return source.getUnderlyingSource() instanceof PropertySource<?> origin
                && (origin instanceof SystemEnvironmentPropertySource
                        || origin.getName().equals(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME));
    }
}
