package org.entente.participant;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.stereotype.Component;

/** Warns of a misspelt property, which Spring would pass over in silence. */
@Component
class UnknownProperties {

    private static final Logger log = LoggerFactory.getLogger(UnknownProperties.class);
    private static final ConfigurationPropertyName OURS = ConfigurationPropertyName.of("entente");

    @EventListener
    void warn(ApplicationStartedEvent started) {
        var context = started.getApplicationContext();
        var bound = context.getBean(BoundConfigurationProperties.class);
        for (var source : ConfigurationPropertySources.get(context.getEnvironment())) {
            // The process's environment and system properties are shared: Kubernetes itself sets ENTENTE_PORT.
            boolean shared = source.getUnderlyingSource() instanceof PropertySource<?> origin
                    && (origin instanceof SystemEnvironmentPropertySource
                            || origin.getName().equals(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME));
            if (!shared && source instanceof IterableConfigurationPropertySource names) {
                names.stream()
                        .filter(name -> OURS.isAncestorOf(name) && bound.get(name) == null)
                        .forEach(name -> log.warn("{} is not a property that is used. Check its spelling.", name));
            }
        }
    }
}
