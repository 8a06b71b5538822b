package org.entente.participant.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.core.io.ClassPathResource;

/** The shipped sample, with one file for each island. {@code sample/NOTICE.md} has its credit and licence. */
public final class Penguins {

    public static final String INTRODUCTION = """
            Three islands each keep their own measurements of penguins, and none has seen all three species.
            Data: Palmer penguins (Horst, Hill and Gorman, 2020; CC0).""";

    /** The island would give the species away, and the year says nothing of it. */
    public static final String SPEC = "{\"label\": \"species\", \"exclude\": [\"island\", \"year\"]}";

    private static final int ISLAND = 1;

    private Penguins() {}

    public static List<Path> writeTo(Path folder) throws IOException {
        List<String> lines = lines();
        var files = new ArrayList<Path>();
        for (var island : islands(lines).entrySet()) {
            Path file = folder.resolve(island.getKey().toLowerCase(Locale.ROOT) + ".csv");
            files.add(Files.write(file, List.of(lines.get(0), String.join("\n", island.getValue()))));
        }
        return files;
    }

    /** One file of the rows that all islands hold back. {@code heldBack} has each island's, in the order of their names. */
    static Path writeHeldBack(Path folder, List<BitSet> heldBack) throws IOException {
        List<String> lines = lines();
        var held = new ArrayList<>(List.of(lines.get(0)));
        Iterator<BitSet> chosen = heldBack.iterator();
        islands(lines)
                .values()
                .forEach(rows -> chosen.next().stream().mapToObj(rows::get).forEach(held::add));
        return Files.write(folder.resolve("held-back.csv"), held);
    }

    private static List<String> lines() throws IOException {
        return new ClassPathResource("sample/penguins.csv")
                .getContentAsString(UTF_8)
                .lines()
                .toList();
    }

    private static Map<String, List<String>> islands(List<String> lines) {
        return lines.stream().skip(1).collect(groupingBy(line -> line.split(",", -1)[ISLAND], TreeMap::new, toList()));
    }
}
