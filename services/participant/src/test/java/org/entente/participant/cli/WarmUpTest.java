package org.entente.participant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WarmUpTest {

    /** A participant passes over a warm-up that fails, so nothing else would notice. */
    @Test
    void itTrainsForSomeRounds() {
        assertThat(WarmUp.run().rounds()).isBetween(2, 10);
    }
}
