package org.entente.participant.peer.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.entente.participant.CannotStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxyRoutingTest {

    private static final String PROXY = "http://ada:s3cret@proxy.example:3128";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                          | peer.example      | true
            ''                          | localhost         | false
            ''                          | 127.0.0.1         | false
            ''                          | 127.8.9.1         | false
            ''                          | [::1]             | false
            ''                          | 127.0.0.1.example | true
            *                           | peer.example      | false
            a.example, PEER.example     | Peer.Example.     | false
            peer.example                | east.peer.example | false
            .peer.example               | peer.example      | false
            *.peer.example              | east.peer.example | false
            peer.example                | otherpeer.example | true
            peer.example:8443           | peer.example      | false
            peer.example:443            | peer.example      | true
            192.0.2.0/24                | 192.0.2.7         | false
            192.0.2.0/25                | 192.0.2.200       | true
            2.7                         | 192.0.2.7         | true
            192.0.2.0/99,999.1.1.1,:,.  | 192.0.2.7         | true
            2001:db8::/32               | [2001:db8::5]     | false
            [2001:db8::5]:8443          | [2001:db8::5]     | false
            2001:db8::/32               | 192.0.2.7         | true
            """)
    void theEnvironmentsProxyIsUsedExceptForLoopbackAndNoProxy(String noProxy, String host, boolean proxied) {
        var routing = ProxyRouting.of("", "", Map.of("HTTPS_PROXY", PROXY, "NO_PROXY", noProxy));
        assertThat(routing.proxyFor(host, 8443).isPresent()).isEqualTo(proxied);
    }

    @Test
    void thePropertiesWinOverTheEnvironment() {
        var environment = Map.of("https_proxy", "lower.example:1", "HTTPS_PROXY", PROXY, "no_proxy", "a.example");
        assertThat(via(ProxyRouting.of("", "", environment), "b.example")).isEqualTo("lower.example:1");
        assertThat(via(ProxyRouting.of("none", "", environment), "b.example")).isEqualTo("direct");
        assertThat(via(ProxyRouting.of(PROXY, "", environment), "127.0.0.1")).isEqualTo("proxy.example:3128");
        assertThat(via(ProxyRouting.of(PROXY, "", environment), "a.example")).isEqualTo("direct");
        assertThat(via(ProxyRouting.of(PROXY, "b.example", environment), "a.example"))
                .isEqualTo("proxy.example:3128");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"socks5://ada:s3cret@p:1", "https://ada:s3cret@p:1", "http://ada:s3cret", "ada:s3cret@p:99999"})
    void aProxyThatCannotBeUsedStopsTheStartOnlyAsAPropertyAndIsNotRepeated(String url) {
        assertThatThrownBy(() -> ProxyRouting.of(url, "", Map.of()))
                .isInstanceOf(CannotStart.class)
                .hasMessageContaining("entente.peer.proxy")
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
        assertThat(via(ProxyRouting.of("", "", Map.of("HTTPS_PROXY", url)), "peer.example"))
                .isEqualTo("direct");
    }

    private static String via(ProxyRouting routing, String host) {
        return routing.proxyFor(host, 8443).map(HttpProxy::toString).orElse("direct");
    }
}
