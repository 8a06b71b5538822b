package org.entente.participant.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import org.entente.svm.digest.Digests;

/**
 * One entry as it is stored and exported. The time is kept as the text that was hashed, so that an export can be checked
 * without parsing it.
 */
record AuditEntry(
        long sequence,
        String time,
        String actor,
        String action,
        String subject,
        String detail,
        String previous,
        String hash) {

    static final String EXAMPLE_HASH = "5d0c1b6f0e6f4a7c9a3e8b2d7c41f09e6b5a48d3c2e1f07a9b8c6d5e4f3a2b10";
    static final String FORMAT = "entente-audit-1";

    static AuditEntry after(ChainHead head, String time, String actor, String action, String subject, String detail) {
        long sequence = head.sequence() + 1;
        String hash = new AuditEntry(sequence, time, actor, action, subject, detail, head.hash(), "").computeHash();
        return new AuditEntry(sequence, time, actor, action, subject, detail, head.hash(), hash);
    }

    /** Each field goes in as a netstring, so that no text can move from one field to the next. */
    String computeHash() {
        var text = new StringBuilder();
        for (String field : List.of(FORMAT, Long.toString(sequence), time, actor, action, subject, detail, previous)) {
            text.append(field.getBytes(UTF_8).length).append(':').append(field).append(',');
        }
        return HexFormat.of().formatHex(Digests.sha256().digest(text.toString().getBytes(UTF_8)));
    }

    ChainHead head() {
        return new ChainHead(sequence, hash);
    }
}
