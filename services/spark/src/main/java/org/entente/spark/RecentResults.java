package org.entente.spark;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The results of the latest passes over a snapshot's cells. The checks before approval make the very passes with which the
 * session then begins, and a pass gives the same result each time.
 */
final class RecentResults {

    private static final int MOST_BYTES = 16 << 20;

    /** By the packed pass, oldest first. */
    private final Map<String, List<byte[]>> results = new LinkedHashMap<>();

    private long bytes;

    /** The results stay packed, since whoever gets a result may change it. */
    List<byte[]> of(byte[] pass, Supplier<List<byte[]>> run) {
        String key = new String(pass, StandardCharsets.ISO_8859_1);
        List<byte[]> known = find(key);
        if (known != null) {
            return known;
        }
        List<byte[]> fresh = run.get();
        remember(key, fresh);
        return fresh;
    }

    synchronized void clear() {
        results.clear();
        bytes = 0;
    }

    private synchronized @Nullable List<byte[]> find(String key) {
        return results.get(key);
    }

    private synchronized void remember(String key, List<byte[]> result) {
        if (results.putIfAbsent(key, result) == null) {
            bytes += size(key, result);
        }
        for (var oldest = results.entrySet().iterator(); bytes > MOST_BYTES; oldest.remove()) {
            var entry = oldest.next();
            bytes -= size(entry.getKey(), entry.getValue());
        }
    }

    private static long size(String key, List<byte[]> result) {
        return key.length() + result.stream().mapToLong(part -> part.length).sum();
    }
}
