package org.entente.participant.identity;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Where the key comes from.
 *
 * @param keyFile an Ed25519 private key in PEM to use in place of a generated one; a new key there is a rotation
 */
@ConfigurationProperties("entente.identity")
record IdentityProperties(@DefaultValue("") String keyFile) {}
