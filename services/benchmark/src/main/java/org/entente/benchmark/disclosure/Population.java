package org.entente.benchmark.disclosure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmarks;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;

/**
 * The distinct lines of a public data set, from which cohorts are drawn.
 *
 * @param fields as in a {@link Cohort}
 */
record Population(String name, String fields, String header, List<String> lines) {

    /** A share of each site that is set aside as the control, where a cohort keeps the data set's own sites. */
    private static final int ONE_IN = 6;

    static Population wdbc() {
        return ofSites("wdbc", "'label': 'diagnosis'", "cases/wdbc");
    }

    static Population heart() {
        return ofSites("heart", "'label': 'disease'", "cases/heart");
    }

    /** The one hospital of the four that filled in nearly every cell. */
    static Population cleveland() {
        return of("heart", "'label': 'disease'", Benchmarks.lines("cases/heart/site-cleveland.csv"));
    }

    static Population penguins() {
        return of("penguins", "'label': 'species', 'exclude': ['island', 'year']", Benchmarks.penguinLines());
    }

    static Population adult() {
        return of("adult", "'label': 'income'", Benchmarks.adultLines());
    }

    /** All the {@code site-*} files of a folder of the public data. */
    static Population ofSites(String name, String fields, String folder) {
        return of(name, fields, Benchmarks.siteLines(folder));
    }

    private static Population of(String name, String fields, List<String> withHeader) {
        List<String> lines = withHeader.stream()
                .distinct()
                .skip(1)
                .filter(line -> !line.isBlank())
                .toList();
        return new Population(name, fields, withHeader.get(0), lines);
    }

    Population specified(String otherName, String otherFields) {
        return new Population(otherName, otherFields, header, lines);
    }

    /** Sites of those sizes, drawn at random, and a control of as many rows again, or of all that are left. */
    Cohort draw(long seed, int... sizes) {
        List<String> shuffled = new ArrayList<>(lines);
        Collections.shuffle(shuffled, new Random(seed));
        List<Table> sites = new ArrayList<>();
        int taken = 0;
        for (int size : sizes) {
            sites.add(table(shuffled.subList(taken, taken + size)));
            taken += size;
        }
        Table control = table(shuffled.subList(taken, Math.min(shuffled.size(), 2 * taken)));
        return new Cohort(name + " " + Arrays.toString(sizes), fields, sites, control);
    }

    /** A site for each value of a column. */
    Cohort splitBy(int column) {
        List<String> members = IntStream.range(0, lines.size())
                .filter(at -> at % ONE_IN > 0)
                .mapToObj(lines::get)
                .toList();
        List<String> control = IntStream.range(0, lines.size())
                .filter(at -> at % ONE_IN == 0)
                .mapToObj(lines::get)
                .toList();
        List<Table> sites = members.stream()
                .map(line -> line.split(",", -1)[column])
                .distinct()
                .map(value -> table(members.stream()
                        .filter(line -> line.split(",", -1)[column].equals(value))
                        .toList()))
                .toList();
        return new Cohort(name + " by " + header.split(",", -1)[column], fields, sites, table(control));
    }

    private Table table(List<String> rows) {
        return TableReader.read((header + "\n" + String.join("\n", rows)).getBytes(UTF_8), ReadOptions.NONE)
                .table();
    }
}
