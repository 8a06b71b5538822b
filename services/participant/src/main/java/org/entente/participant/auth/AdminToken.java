package org.entente.participant.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import org.entente.participant.store.DataDir;
import org.entente.svm.digest.Digests;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.stereotype.Component;

/** The one token that a participant starts with: the configured one, or else a random one kept in the data folder. */
@Component
public final class AdminToken {

    /** @param adminToken opens every route; blank to have one made */
    @ConfigurationProperties("entente")
    record Properties(@DefaultValue("") String adminToken) {}

    static final String NAME = "admin";
    private static final Logger log = LoggerFactory.getLogger(AdminToken.class);
    private static final int SAFE_LENGTH = 16;

    private final String secret;
    private final String origin;

    AdminToken(Properties properties, DataDir data) throws IOException {
        Path file = data.root().resolve("admin-token");
        boolean configured = !properties.adminToken().isBlank();
        if (!configured && (Files.notExists(file) || Files.readString(file).isBlank())) {
            data.write(file, TokenStore.newSecret().getBytes(UTF_8));
        }
        secret = (configured ? properties.adminToken() : Files.readString(file)).strip();
        origin = configured ? "entente.admin-token" : file.toString();
        if (secret.length() < SAFE_LENGTH) {
            log.warn("The admin token in {} is short enough to guess. Use {} characters or more.", origin, SAFE_LENGTH);
        }
    }

    public String secret() {
        return secret;
    }

    /** Where an operator finds it. */
    String origin() {
        return origin;
    }

    /** Digests are compared, so that the time taken tells nothing, not even the length. */
    boolean is(String shown) {
        return MessageDigest.isEqual(
                Digests.sha256().digest(secret.getBytes(UTF_8)),
                Digests.sha256().digest(shown.getBytes(UTF_8)));
    }
}
