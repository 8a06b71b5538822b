package org.entente.participant.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.entente.participant.web.ApiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqlDialectTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT TOP 10 [Update Date], N'it''s; set' AS a, 1.5e3 - 2 FROM dbo.patients WHERE action = 'delete'",
                "WITH recent AS (SELECT * FROM `visits`) SELECT age / 2, \"into\" FROM recent ORDER BY 1"
            })
    void aSelectIsSentAsItIs(String sql) throws SQLException {
        assertThat(SqlDialect.SQL_SERVER.oneSelect(sql + ";")).isEqualTo(sql);
    }

    @Test
    void commentsAreNeverSent() throws SQLException {
        assertThat(SqlDialect.MYSQL
                        .oneSelect("-- don't\nSELECT 1 /*! INTO OUTFILE 'x' */")
                        .strip())
                .isEqualTo("SELECT 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DELETE FROM patients",
                "SELECT 1; SELECT 2",
                "SELECT 1 DELETE FROM patients COMMIT",
                "SELECT 1DELETE FROM patients",
                "SELECT * INTO copy FROM patients",
                "WITH a AS (SELECT 1 b) UPDATE patients SET age = 1",
                "[purge] SELECT 1",
                "SELECT 'a\\'', 1",
                "SELECT 1 # '",
                "SELECT 'open",
                "SELECT 5--3",
                "SELECT $$ ' $$",
                "-- nothing"
            })
    void anythingElseIsRefused(String sql) {
        assertThatThrownBy(() -> SqlDialect.SQL_SERVER.oneSelect(sql)).isInstanceOf(ApiException.class);
    }
}
