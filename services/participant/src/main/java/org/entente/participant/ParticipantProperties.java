package org.entente.participant;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Locale;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who this participant is and where it keeps its state.
 *
 * @param name how the other organizations know it; the host's name unless given
 * @param dataDir the folder of its keys, database and datasets
 */
@ConfigurationProperties("entente")
public record ParticipantProperties(
        @DefaultValue("") String name,

        @DefaultValue(ParticipantProperties.DEFAULT_DATA_DIR)
        String dataDir) {

    public static final String DEFAULT_DATA_DIR = "entente-data";

    public ParticipantProperties {
        name = name.isBlank() ? hostName() : name.strip();
    }

    public Path dataFolder() {
        return Path.of(dataDir).toAbsolutePath().normalize();
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName().toLowerCase(Locale.ROOT);
        } catch (UnknownHostException e) {
            return "localhost";
        }
    }
}
