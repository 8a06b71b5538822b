package org.entente.participant.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;

class ReadyNoticeTest {

    @ParameterizedTest
    @CsvSource({"127.0.0.1,false,false", "::1,false,false", "0.0.0.0,false,true", ",false,true", "0.0.0.0,true,false"})
    void onlyAnOpenPortWithoutTlsIsWarnedOf(String address, boolean tls, boolean warned) throws UnknownHostException {
        var server = new ServerProperties();
        server.setAddress(address == null ? null : InetAddress.getByName(address));
        server.setSsl(tls ? new Ssl() : null);
        assertThat(ReadyNotice.exposed(server)).isEqualTo(warned);
    }
}
