package org.entente.benchmark.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Fuzzes the JSON in a parser's seeds value by value, since changes to single bytes seldom leave it well formed. An input
 * is the number of a seed, and then three bytes for each swap: two for the place, and one for the new value.
 */
final class JsonSwaps {
    private static final Pattern VALUE =
            Pattern.compile("(?<=[:\\[,])(?=( ?(?:\"[^\"]*+\"(?! ?:)|[-+.\\w]++|\\[[^\\[\\]]*+]|\\{[^{}]*+})))");
    private static final List<String> ODD_VALUES = List.of(
            ("null 0 1 -1 2 0.5 true false [] {} [null] [[]] [{}] [0] \"\" \"a\" \"b\" \"z\" \"%\" [\"a\"] [\"b\"] [\"a\",\"a\"]"
                            + " [\"b\",\"z\"] {\"a\":null} 1000000 1073741824 2147483647 -2147483648 9223372036854775807"
                            + " -9223372036854775808 1e-320 1e99 1e308 -1e308 1e999 \"NaN\" \"PT-1S\" \"PT2562047788015215H\"")
                    .split(" "));
    private static final int MOST_SWAPS = 4;

    private JsonSwaps() {}

    static Parser of(Parser parser) throws Exception {
        List<String> documents = parser.seeds().call().stream()
                .map(seed -> new String(seed, ISO_8859_1))
                .toList();
        return new Parser(
                parser.name() + ", with values swapped",
                input -> parser.reader().read(swapped(documents, ByteBuffer.wrap(input))),
                () -> IntStream.range(0, 2 * documents.size())
                        .mapToObj(seed -> Arrays.copyOf(new byte[] {(byte) (seed / 2)}, seed % 2 == 0 ? 1 : 4))
                        .toList(),
                parser.refusals());
    }

    private static byte[] swapped(List<String> documents, ByteBuffer swaps) {
        var text = new StringBuilder(swaps.hasRemaining() ? pick(documents, swaps.get()) : "");
        for (int swap = 0; swap < MOST_SWAPS && swaps.remaining() >= 3; swap++) {
            List<MatchResult> values = VALUE.matcher(text.toString()).results().toList();
            if (!values.isEmpty()) {
                MatchResult old = pick(values, swaps.getShort());
                String value = pick(ODD_VALUES, swaps.get());
                // Padding keeps true any length that stands before the JSON.
                text.replace(
                        old.start(1),
                        old.end(1),
                        value + " ".repeat(Math.max(0, old.group(1).length() - value.length())));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static <T> T pick(List<T> choices, int number) {
        return choices.get(Math.floorMod(number, choices.size()));
    }
}
