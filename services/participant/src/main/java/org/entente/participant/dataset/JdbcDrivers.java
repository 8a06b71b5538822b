package org.entente.participant.dataset;

import com.microsoft.sqlserver.jdbc.SQLServerDriver;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.entente.participant.CannotStart;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The database drivers: those in the operator's folder, and then the three that come with the participant. */
@Component
final class JdbcDrivers {
    private static final String MYSQL = "jdbc:mysql:";

    private final List<Driver> fromFolder;

    JdbcDrivers(DatasetProperties properties) {
        fromFolder = properties.drivers().isEmpty() ? List.of() : load(Path.of(properties.drivers()));
        properties.connections().forEach((name, connection) -> {
            if (SqlDialect.of(connection.url()) == SqlDialect.OTHER
                    && fromFolder(connection.url()).isEmpty()) {
                throw new CannotStart("No driver takes entente.datasets.connections." + name + ".url. Start it with"
                        + " jdbc:postgresql://, jdbc:sqlserver://, jdbc:mariadb:// or jdbc:mysql://, or put the"
                        + " database's driver in the folder that entente.datasets.drivers names.");
            }
        });
    }

    /** The drivers get a class loader of their own, so that their libraries cannot clash with the participant's. */
    private static List<Driver> load(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
            List<URL> jars = new ArrayList<>();
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
            var loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            return ServiceLoader.load(Driver.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (IOException | ServiceConfigurationError | LinkageError e) {
            throw new CannotStart(
                    "The drivers in " + folder + ", which entente.datasets.drivers names, cannot be loaded: " + e);
        }
    }

    /** Null if the URL is malformed. */
    @Nullable
    Connection connect(String url, Properties settings) throws SQLException {
        Optional<Driver> added = fromFolder(url);
        if (added.isPresent()) {
            return added.get().connect(url, settings);
        }
        return switch (SqlDialect.of(url)) {
            case POSTGRESQL ->
                org.postgresql.Driver.parseURL(url, null) == null
                        ? null
                        : new org.postgresql.Driver().connect(url, settings);
            // MariaDB's driver speaks to MySQL too, but answers only to its own scheme.
            case MYSQL ->
                new org.mariadb.jdbc.Driver()
                        .connect(
                                url.startsWith(MYSQL) ? "jdbc:mariadb:" + url.substring(MYSQL.length()) : url,
                                settings);
            case SQL_SERVER -> new SQLServerDriver().connect(url, settings);
            case OTHER -> null;
        };
    }

    private Optional<Driver> fromFolder(String url) {
        return fromFolder.stream().filter(driver -> accepts(driver, url)).findFirst();
    }

    private static boolean accepts(Driver driver, String url) {
        try {
            return driver.acceptsURL(url);
        } catch (SQLException malformed) {
            return false;
        }
    }
}
