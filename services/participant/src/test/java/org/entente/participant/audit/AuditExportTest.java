package org.entente.participant.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditExportTest {
    @Test
    void bytesThatAreNoTextAreAFinding(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("audit.jsonl"), new byte[] {0, 0, '{', 0});

        assertThat(new ChainCheck(null).ofExport(file).findings())
                .containsExactly("Line 1 is not part of an audit export.");
    }
}
