package org.entente.participant.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.UncheckedIOException;
import java.util.Optional;
import org.entente.participant.ParticipantProperties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Keeps the site's name in the data folder, so that a backup carries it to a machine of another name. */
@Component
class SiteNameKeeper {
    private static final Logger log = LoggerFactory.getLogger(SiteNameKeeper.class);

    private final String name;
    private final DataDir data;

    SiteNameKeeper(ParticipantProperties participant, DataDir data) {
        this.name = participant.name();
        this.data = data;
    }

    /** Only after the start, since a name that stops the start must not be kept. */
    @EventListener(ApplicationStartedEvent.class)
    void keep() {
        Optional<String> before = ParticipantProperties.nameKeptIn(data.root());
        if (before.equals(Optional.of(name))) {
            return;
        }
        before.ifPresent(old -> log.warn(
                "This data folder belonged to the site {}, and entente.name is now {}. Peers that know the old name"
                        + " need the new card.",
                old,
                name));
        try {
            data.write(data.root().resolve(ParticipantProperties.NAME_FILE), name.getBytes(UTF_8));
        } catch (UncheckedIOException e) {
            log.warn("The site's name could not be written to the data folder, so backups will lack it.", e);
        }
    }
}
