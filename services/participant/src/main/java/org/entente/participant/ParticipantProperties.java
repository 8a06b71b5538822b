package org.entente.participant;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Who this participant is and where it keeps its state.
 *
 * @param name how the other organizations know it; unless given, the name that the data folder last had, or else the host's
 * @param dataDir the folder of its keys, database and datasets
 */
@ConfigurationProperties("entente")
public record ParticipantProperties(
        @DefaultValue("") String name,

        @DefaultValue(ParticipantProperties.DEFAULT_DATA_DIR)
        String dataDir) {

    public static final String DEFAULT_DATA_DIR = "entente-data";

    /** In the data folder: the name under which it was last served. */
    public static final String NAME_FILE = "site-name.v1";

    public ParticipantProperties {
        name = name.isBlank() ? nameKeptIn(Path.of(dataDir)).orElseGet(ParticipantProperties::hostName) : name.strip();
    }

    /** Empty for a new folder, and for one that only release 1 has served. */
    public static Optional<String> nameKeptIn(Path dataFolder) {
        Path file = dataFolder.resolve(NAME_FILE);
        try {
            return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
        } catch (IOException e) {
            throw new CannotStart(file + " cannot be read (" + e + "). Delete it, and set entente.name.", e);
        }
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
