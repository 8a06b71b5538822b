package org.entente.participant.peer.wire;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/**
 * The hosts that are dialled directly, written as in {@code NO_PROXY}. A name is never resolved to match it, since a
 * site behind a proxy often cannot resolve outside names.
 */
record NoProxyList(List<String> entries) {

    private static final Pattern SEPARATORS = Pattern.compile("[,\\s]+");
    private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d+)");
    private static final Pattern ADDRESS =
            Pattern.compile("(\\d+(\\.\\d+){3}|[\\p{XDigit}.]*:[\\p{XDigit}:.]*)(/\\d+)?");

    static NoProxyList parse(String list) {
        return new NoProxyList(SEPARATORS
                .splitAsStream(list.toLowerCase(Locale.ROOT))
                .filter(entry -> !entry.isEmpty())
                .toList());
    }

    boolean covers(String host, int port) {
        String bareHost = bare(host.toLowerCase(Locale.ROOT));
        return entries.stream().anyMatch(entry -> {
            Matcher withPort = WITH_PORT.matcher(entry);
            return withPort.matches()
                    ? withPort.group(2).equals(Integer.toString(port)) && matches(bare(withPort.group(1)), bareHost)
                    : matches(bare(entry), bareHost);
        });
    }

    private static boolean matches(String entry, String host) {
        if (entry.equals("*")) {
            return true;
        }
        if (ADDRESS.matcher(host).matches()) {
            try {
                return ADDRESS.matcher(entry).matches() && new IpAddressMatcher(entry).matches(host);
            } catch (IllegalArgumentException malformed) {
                // Other programs read the same variable, so an entry that means nothing here is no error.
                return false;
            }
        }
        String domain = entry.replaceFirst("^\\*?\\.", "");
        return host.equals(domain) || host.endsWith("." + domain);
    }

    /** Without the brackets of an IPv6 address, or the dot that may end a name. */
    private static String bare(String host) {
        return host.replaceAll("[\\[\\]]|\\.$", "");
    }
}
