package org.entente.participant.web;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@link Paging} makes one. */
@Schema(description = "One page of a list.")
public record Page<T>(
        @Schema(description = "This page's part of the list.")
        List<T> items,

        @Schema(description = "Pass it as pageToken for the next page. Null on the last.", example = "aGVhcnQ")
        @Nullable
        String nextPageToken) {

    public <U> Page<U> map(Function<? super T, U> view) {
        return new Page<>(items.stream().map(view).toList(), nextPageToken);
    }
}
