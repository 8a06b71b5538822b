package org.entente.participant.audit;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The log as JSON Lines: a header, then the entries from the first on. */
final class AuditExport {

    record Header(String format, String head) {}

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private AuditExport() {}

    static void write(AuditTable table, ChainHead head, OutputStream out) {
        writeLine(new Header(AuditEntry.FORMAT, head.toString()), out);
        table.forEach(entry -> writeLine(entry, out));
    }

    static void read(Path file, ChainCheck check) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                JsonParser lines = JSON.createParser(in)) {
            try {
                Header header = JSON.readValue(lines, Header.class);
                boolean known = header != null && header.format().equals(AuditEntry.FORMAT);
                check.expect(known ? ChainHead.parse(header.head()) : Optional.empty(), "The first line");
                while (lines.nextToken() == JsonToken.START_OBJECT) {
                    check.accept(JSON.readValue(lines, AuditEntry.class));
                }
                if (lines.hasCurrentToken()) {
                    reportUnreadable(lines, check);
                }
            } catch (JacksonException e) {
                reportUnreadable(lines, check);
            }
        } catch (JacksonException unknownEncoding) {
            check.report("Line 1 is not part of an audit export.");
        }
    }

    private static void reportUnreadable(JsonParser lines, ChainCheck check) {
        check.report("Line " + lines.currentLocation().getLineNr() + " is not part of an audit export.");
    }

    private static void writeLine(Object value, OutputStream out) {
        try {
            out.write(JSON.writeValueAsBytes(value));
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
