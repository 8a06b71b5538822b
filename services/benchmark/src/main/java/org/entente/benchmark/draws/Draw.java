package org.entente.benchmark.draws;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;

/** One federation: some rows and columns of a source, dealt unevenly among 2 to 10 members. */
record Draw(String description, SessionSpec spec, List<Table> sites) {
    private static final int FEWEST_ROWS = 100;
    private static final int MOST_ROWS = 3000;
    private static final int FEWEST_AT_A_SITE = 10;
    private static final int MOST_MEMBERS = 10;
    private static final double LEAST_SHARE_OF_COLUMNS = 0.3;

    /** A rare class is topped up to this, so that every draw has two classes that some site may name. */
    private static final int FEWEST_OF_A_CLASS = 25;

    /** Seed 0 is always 300 rows with all columns, split 220, 60 and 20. A smaller source shortens the first site. */
    static Draw of(PublicSet source, int seed) {
        Random random = new Random(new SplittableRandom(31L * source.name().hashCode() + seed).nextLong());
        int most = Math.min(MOST_ROWS, source.examples().size());
        int rows = seed == 0
                ? Math.min(most, 300)
                : (int) (FEWEST_ROWS * Math.pow((double) most / FEWEST_ROWS, random.nextDouble()));
        List<PublicSet.Example> examples = sample(source, rows, random);
        boolean skewed = seed > 0 && random.nextInt(3) == 0;
        if (skewed) {
            examples.sort(Comparator.comparing(PublicSet.Example::positive));
        }
        int[] sizes = seed == 0 ? new int[] {rows - 80, 60, 20} : sizes(rows, random);
        double share = seed == 0 || random.nextBoolean() ? 1 : random.nextDouble(LEAST_SHARE_OF_COLUMNS, 1);
        int[] columns = columns(source.columns().size(), share, random);
        List<Table> sites = new ArrayList<>();
        for (int site = 0, from = 0; site < sizes.length; from += sizes[site++]) {
            sites.add(table(source, examples.subList(from, from + sizes[site]), columns));
        }
        SessionSpec spec = SessionSpec.of(
                "data",
                IntStream.rangeClosed(1, sizes.length)
                        .mapToObj(m -> "site-" + m)
                        .toList());
        if (!source.indexed()) {
            spec = spec.with("label", "outcome").with("scaling", source.scaled() ? "standard" : "none");
        }
        String width = source.indexed() ? "" : ", " + columns.length + " columns";
        return new Draw(
                source.name() + " " + seed + ": " + Arrays.toString(sizes) + width
                        + (skewed ? ", sorted by label" : ""),
                spec,
                sites);
    }

    private static List<PublicSet.Example> sample(PublicSet source, int rows, Random random) {
        List<PublicSet.Example> shuffled = new ArrayList<>(source.examples());
        Collections.shuffle(shuffled, random);
        Set<PublicSet.Example> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (boolean positive : new boolean[] {false, true}) {
            shuffled.stream()
                    .filter(one -> one.positive() == positive)
                    .limit(FEWEST_OF_A_CLASS)
                    .forEach(chosen::add);
        }
        shuffled.stream().takeWhile(one -> chosen.size() < rows).forEach(chosen::add);
        shuffled.retainAll(chosen);
        Collections.shuffle(shuffled, random);
        return shuffled;
    }

    /** The largest site tends to have many times the rows of the smallest. */
    private static int[] sizes(int rows, Random random) {
        int members = Math.min(random.nextInt(2, MOST_MEMBERS + 1), rows / (2 * FEWEST_AT_A_SITE));
        double[] shares =
                random.doubles(members).map(draw -> Math.pow(30, draw)).toArray();
        double each =
                (rows - members * FEWEST_AT_A_SITE) / DoubleStream.of(shares).sum();
        int[] sizes = DoubleStream.of(shares)
                .mapToInt(share -> FEWEST_AT_A_SITE + (int) (share * each))
                .toArray();
        sizes[0] += rows - IntStream.of(sizes).sum();
        return sizes;
    }

    private static int[] columns(int count, double share, Random random) {
        return count == 0
                ? new int[0]
                : random.ints(0, count)
                        .distinct()
                        .limit(Math.max(2, Math.round(share * count)))
                        .sorted()
                        .toArray();
    }

    private static Table table(PublicSet source, List<PublicSet.Example> examples, int[] columns) {
        StringBuilder text = new StringBuilder();
        if (!source.indexed()) {
            text.append(String.join(",", PublicSet.pick(source.columns(), columns)))
                    .append(",outcome\n");
        }
        for (PublicSet.Example example : examples) {
            text.append(
                    source.indexed()
                            ? (example.positive() ? "1 " : "-1 ") + String.join(" ", example.cells())
                            : String.join(",", PublicSet.pick(example.cells(), columns))
                                    + (example.positive() ? ",yes" : ",no"));
            text.append('\n');
        }
        return TableReader.read(text.toString().getBytes(UTF_8), ReadOptions.NONE)
                .table();
    }
}
