package org.entente.acceptance.session;

import java.util.concurrent.Semaphore;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Makes a session's first computation as long as a test likes, at no cost: it blocks where that reads the policy. */
public class Brake {
    /** Whoever holds its one permit holds the computations up. */
    final Semaphore pedal = new Semaphore(1);

    @Bean
    @Primary
    JdbcClient brakedJdbcClient(@Qualifier("jdbcClient") JdbcClient database) {
        return sql -> {
            if (sql.contains("dataset_policy")
                    && Thread.currentThread().getName().startsWith("compute-")) {
                pedal.acquireUninterruptibly();
                pedal.release();
            }
            return database.sql(sql);
        };
    }
}
