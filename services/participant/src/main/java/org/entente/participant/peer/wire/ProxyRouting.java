package org.entente.participant.peer.wire;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.entente.participant.CannotStart;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which peers are dialled through a proxy, from the properties and the usual environment variables. */
public final class ProxyRouting {

    private static final Logger log = LoggerFactory.getLogger(ProxyRouting.class);
    private static final ProxyRouting DIRECT = new ProxyRouting(null, "");
    private static final String LOOPBACK = "localhost,127.0.0.0/8,::1";
    private static final String FORM = "http://HOST:PORT or http://USER:PASSWORD@HOST:PORT";

    private final @Nullable HttpProxy proxy;
    private final NoProxyList direct;

    private ProxyRouting(@Nullable HttpProxy proxy, String direct) {
        this.proxy = proxy;
        this.direct = NoProxyList.parse(direct);
    }

    /** No message repeats a proxy's URL, which may hold a password. */
    public static ProxyRouting of(String proxyProperty, String noProxyProperty, Map<String, String> environment) {
        if (proxyProperty.equalsIgnoreCase("none")) {
            return DIRECT;
        }
        String direct = noProxyProperty.isBlank() ? variable(environment, "no_proxy") : noProxyProperty;
        if (!proxyProperty.isBlank()) {
            HttpProxy proxy = HttpProxy.parse(proxyProperty)
                    .orElseThrow(() -> new CannotStart("entente.peer.proxy must be " + FORM + ", or none."));
            log.info("Peers are dialled through the proxy {}.", proxy);
            return new ProxyRouting(proxy, direct);
        }
        String inherited = variable(environment, "https_proxy");
        if (inherited.isBlank()) {
            return DIRECT;
        }
        HttpProxy proxy = HttpProxy.parse(inherited).orElse(null);
        if (proxy == null) {
            // The variable may be meant for other programs, so it does not stop the start.
            log.warn("HTTPS_PROXY is not {}, so peers are dialled directly.", FORM);
            return DIRECT;
        }
        log.info("Peers are dialled through the proxy {}, as HTTPS_PROXY says.", proxy);
        // A machine's proxy is for other machines: to the proxy, loopback would mean the proxy's own host.
        return new ProxyRouting(proxy, direct + "," + LOOPBACK);
    }

    /** Empty if the host is dialled directly. */
    Optional<HttpProxy> proxyFor(String host, int port) {
        return proxy == null || direct.covers(host, port) ? Optional.empty() : Optional.of(proxy);
    }

    /** The lower-case spelling wins, as in curl. */
    private static String variable(Map<String, String> environment, String name) {
        String lower = environment.getOrDefault(name, "");
        return lower.isBlank() ? environment.getOrDefault(name.toUpperCase(Locale.ROOT), "") : lower;
    }
}
