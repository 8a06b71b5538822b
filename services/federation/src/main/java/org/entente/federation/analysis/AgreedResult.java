package org.entente.federation.analysis;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.entente.federation.flow.RecordInput;
import org.entente.federation.internal.schema.SchemaWarning;
import org.entente.federation.member.SharedWarnings;
import org.entente.federation.member.WarningKind;
import tools.jackson.databind.json.JsonMapper;

/**
 * What the members of a session agree on. In protocol version 1 that is the body alone, which then holds its warnings as
 * sentences. In version 2 it is the byte 2, the body's length in four bytes, the body, and the warnings' codes as JSON.
 *
 * @param body in the analysis's own format
 */
public record AgreedResult(byte[] body, List<SharedWarnings.Coded> warnings) {

    private static final byte FORMAT = 2;
    private static final int HEAD = 1 + Integer.BYTES;

    public byte[] toBytes() {
        byte[] json = JsonMapper.shared().writeValueAsBytes(warnings);
        return ByteBuffer.allocate(HEAD + body.length + json.length)
                .put(FORMAT)
                .putInt(body.length)
                .put(body)
                .put(json)
                .array();
    }

    public static AgreedResult fromBytes(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] != FORMAT) {
            return new AgreedResult(bytes, List.of());
        }
        RecordInput in = new RecordInput(bytes).inFormat(FORMAT);
        byte[] body = in.part();
        SharedWarnings.Coded[] warnings = in.json(SharedWarnings.Coded[].class);
        RecordInput.require(Arrays.stream(warnings).allMatch(Objects::nonNull));
        return new AgreedResult(body, List.of(warnings));
    }

    /** The warnings in this release's words. One that only a later release knows shows its code and values. */
    public List<String> sentences(Analysis analysis) {
        List<WarningKind> known = new ArrayList<>(analysis.warnings());
        known.addAll(List.of(SchemaWarning.values()));
        known.addAll(List.of(SharedWarnings.General.values()));
        return warnings.stream()
                .map(warning -> known.stream()
                        .filter(kind -> kind.name().equals(warning.code()))
                        .findFirst()
                        .flatMap(kind -> sentence(kind, warning))
                        .orElse("A later release warns of " + warning.code() + " " + warning.values() + "."))
                .toList();
    }

    /** Empty if the values do not fit this release's wording. */
    private static Optional<String> sentence(WarningKind kind, SharedWarnings.Coded warning) {
        try {
            return Optional.of(kind.sentence(warning.values()));
        } catch (IllegalFormatException e) {
            return Optional.empty();
        }
    }
}
