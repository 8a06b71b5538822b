package org.entente.participant.notify;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Optional;
import org.entente.participant.CannotStart;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Where notices go.
 *
 * @param webhook a URL that takes JSON, or empty for none. Its path is usually a secret, so no message repeats it
 */
@ConfigurationProperties("entente.notify")
record NotifyProperties(@DefaultValue("") String webhook) {

    Optional<URI> url() {
        if (webhook.isBlank()) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    HttpRequest.newBuilder(URI.create(webhook.strip())).build().uri());
        } catch (IllegalArgumentException e) {
            // The cause is left out, since it quotes the URL.
            throw new CannotStart(
                    "entente.notify.webhook must be a URL that begins with https:// or http:// and a host.");
        }
    }

    @Override
    public String toString() {
        return "NotifyProperties";
    }
}
