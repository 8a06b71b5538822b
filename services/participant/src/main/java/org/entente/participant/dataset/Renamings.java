package org.entente.participant.dataset;

import java.util.Map;
import org.entente.participant.web.ApiException;
import org.entente.participant.web.ProblemType;
import org.jspecify.annotations.Nullable;

/** A request's map from this site's names of columns or labels to the federation's. */
public final class Renamings {
    private Renamings() {}

    /** The map in the request's {@code field}, empty if that is absent. A blank name is a 400. */
    public static Map<String, String> checked(String field, @Nullable Map<String, String> names) {
        if (names == null) {
            return Map.of();
        }
        if (names.values().stream().anyMatch(String::isBlank)) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST,
                    field + " holds an empty name. Give the federation's name for each of this site's.");
        }
        return names;
    }
}
