package org.entente.participant.session.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.entente.federation.protocol.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFilesTest {

    /** The CRC-32C of the nine digits is that checksum's published check value. */
    @Test
    void readsAFileOfVersionOne(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("2-40-ffffffffffffffff-1a.v1"), HexFormat.of().parseHex("313233343536373839e3069283"));
        var checkpoints = new CheckpointFiles(folder);
        var named = new Checkpoint(2, 40, -1, 26);

        assertThat(checkpoints.whole()).containsExactly(named);
        assertThat(checkpoints.load(named)).asString(US_ASCII).isEqualTo("123456789");
    }
}
