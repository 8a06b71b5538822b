package org.entente.federation.internal.schema;

import java.util.ArrayList;
import java.util.List;
import org.entente.federation.flow.BadMessage;
import org.entente.federation.flow.Flow;
import org.entente.federation.flow.Topic;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Records that members show each other, as JSON in which no field may be unknown, absent or null. */
final class SchemaMessages {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(
                    DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .build();

    private SchemaMessages() {}

    /** Each member's record, in the members' order. */
    static <T> Flow<List<T>> gather(T own, Class<T> type) {
        return Flow.gather(Topic.SCHEMA, JSON.writeValueAsBytes(own)).map(messages -> {
            List<T> values = new ArrayList<>();
            for (byte[] message : messages) {
                values.add(read(values.size(), message, type));
            }
            return values;
        });
    }

    private static <T> T read(int sender, byte[] message, Class<T> type) {
        try {
            T value = JSON.readValue(message, type);
            if (value == null) {
                throw malformed(sender);
            }
            return value;
        } catch (JacksonException e) {
            throw malformed(sender);
        }
    }

    static BadMessage malformed(int sender) {
        return new BadMessage(sender, "a description of its columns that cannot be read");
    }
}
