package org.entente.participant.peer.trust;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The cards given in configuration.
 *
 * @param peers may include this participant's own card, so that all sites can share one list
 */
@ConfigurationProperties("entente")
record ConfiguredPeers(@DefaultValue List<Card> peers) {}
