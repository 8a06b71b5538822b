package org.entente.participant.store;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.entente.participant.CannotStart;
import org.entente.participant.ParticipantProperties;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** A commit is on disk when it returns. Readers never wait, and writers take turns, so keep transactions short. */
@Configuration(proxyBeanMethods = false)
class StoreConfiguration {

    private static final int CONNECTIONS = 8;

    @Bean
    DataDir dataDir(ParticipantProperties properties) {
        return DataDir.open(properties.dataFolder());
    }

    @Bean
    HikariDataSource dataSource(DataDir data) {
        Path file = data.root().resolve(Database.FILE);
        if (Files.notExists(file)) {
            // SQLite gives its journals the mode of this file, and would make the file readable by everyone.
            data.write(file, new byte[0]);
        }
        DataSource sqlite = Database.in(data.root());
        migrate(sqlite, file);
        var pool = new HikariDataSource();
        pool.setDataSource(sqlite);
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(1);
        return pool;
    }

    @Bean
    JdbcClient jdbcClient(DataSource source) {
        return JdbcClient.create(source);
    }

    @Bean
    PlatformTransactionManager transactionManager(DataSource source) {
        return new JdbcTransactionManager(source);
    }

    @Bean
    TransactionTemplate transactionTemplate(PlatformTransactionManager manager) {
        return new TransactionTemplate(manager);
    }

    private static void migrate(DataSource sqlite, Path file) {
        try {
            // By default Flyway would let an old release run on a database that a newer one has migrated.
            Flyway.configure()
                    .dataSource(sqlite)
                    .ignoreMigrationPatterns("*:pending")
                    .load()
                    .migrate();
        } catch (FlywayException e) {
            if (DataDir.isFull(e)) {
                throw new CannotStart("The disk of " + file + " is full. Free some space, and start again.", e);
            }
            throw new CannotStart(
                    "The database " + file + " is damaged or belongs to another release. Run that release, or restore"
                            + " a backup. " + e.getMessage(),
                    e);
        }
    }
}
