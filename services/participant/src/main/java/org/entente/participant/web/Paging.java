package org.entente.participant.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/**
 * The page that a caller asks for; a controller takes it as a parameter. A token holds the key of the last item seen,
 * so that items which come or go between two calls shift nothing:
 *
 * <pre>{@code
 * var found = jdbc.sql("SELECT … WHERE name > ? ORDER BY name LIMIT ?").params(paging.after(), paging.limit())…
 * return paging.page(found, Dataset::name);
 * }</pre>
 */
@ParameterObject
public record Paging(
        @Parameter(
                description = "The most items to return.",
                example = "100",
                schema =
                        @Schema(
                                type = "integer",
                                format = "int32",
                                minimum = "1",
                                maximum = "1000",
                                defaultValue = "100"))
        @Nullable
        Integer pageSize,

        @Parameter(description = "The nextPageToken of the page before.") @Nullable
        String pageToken) {

    private static final int DEFAULT_SIZE = 100;
    private static final int MAX_SIZE = 1000;

    public int size() {
        if (pageSize != null && (pageSize < 1 || pageSize > MAX_SIZE)) {
            throw new ApiException(
                    ProblemType.INVALID_REQUEST, "pageSize is " + pageSize + ". Give 1 to " + MAX_SIZE + ".");
        }
        return pageSize == null ? DEFAULT_SIZE : pageSize;
    }

    /** How many items to fetch: one more than the page holds, which shows whether another page follows. */
    public int limit() {
        return size() + 1;
    }

    /** The key of the last item seen, or the empty string on the first page. */
    public String after() {
        try {
            return pageToken == null ? "" : new String(Base64.getUrlDecoder().decode(pageToken), UTF_8);
        } catch (IllegalArgumentException e) {
            throw badToken();
        }
    }

    /** The same for a numeric key, with {@code first} on the first page. */
    public long after(long first) {
        try {
            return after().isEmpty() ? first : Long.parseLong(after());
        } catch (NumberFormatException e) {
            throw badToken();
        }
    }

    /** The page of up to {@link #limit} items that were fetched in order, beginning after {@link #after}. */
    public <T> Page<T> page(List<T> fetched, Function<? super T, ?> key) {
        if (fetched.size() <= size()) {
            return new Page<>(fetched, null);
        }
        byte[] last = String.valueOf(key.apply(fetched.get(size() - 1))).getBytes(UTF_8);
        return new Page<>(
                fetched.subList(0, size()),
                Base64.getUrlEncoder().withoutPadding().encodeToString(last));
    }

    /** The page of a list that is in memory whole, in the order of its keys. */
    public <T> Page<T> slice(Collection<T> all, Function<? super T, String> key) {
        String after = after();
        List<T> fetched = all.stream()
                .filter(item -> key.apply(item).compareTo(after) > 0)
                .sorted(Comparator.comparing(key))
                .limit(limit())
                .toList();
        return page(fetched, key);
    }

    private static ApiException badToken() {
        return new ApiException(
                ProblemType.INVALID_REQUEST,
                "pageToken is not one that this list gave out. Pass nextPageToken as it came, or leave it out.");
    }
}
