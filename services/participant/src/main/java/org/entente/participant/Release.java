package org.entente.participant;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** Which release of Entente this is. The build copies the number from the pom, so it is written nowhere else. */
public final class Release {

    private static final String VERSION = read();

    private Release() {}

    /** Such as {@code 0.2.0}. */
    public static String version() {
        return VERSION;
    }

    private static String read() {
        try {
            var file = new ClassPathResource("application-release.properties", Release.class);
            return Objects.requireNonNull(
                    PropertiesLoaderUtils.loadProperties(file).getProperty("version"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
