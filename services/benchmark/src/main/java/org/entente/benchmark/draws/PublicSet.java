package org.entente.benchmark.draws;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.entente.benchmark.Benchmarks;

/**
 * A public data set with two classes, from which federations are drawn.
 *
 * @param columns the features' names, or none if the cells are LIBSVM entries
 * @param scaled whether its sessions use standard scaling
 */
record PublicSet(String name, List<String> columns, List<Example> examples, boolean scaled) {
    /** A comma or semicolon that is not inside quotes. */
    private static final Pattern SEPARATOR = Pattern.compile("[,;](?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)");

    record Example(boolean positive, List<String> cells) {}

    /** The data sets on which the method's constants were chosen. */
    static List<PublicSet> tuning() {
        return List.of(
                table("heart", Benchmarks.siteLines("cases/heart"), "disease", "yes"::equals),
                table("wdbc", Benchmarks.siteLines("cases/wdbc"), "diagnosis", "M"::equals),
                table("spam", Benchmarks.siteLines("cases/spam"), "spam", "1"::equals),
                table("mammography", Benchmarks.siteLines("cases/mammography"), "calcification", "1"::equals),
                table("adult", Benchmarks.adultLines(), "income", ">50K"::equals),
                table("penguins", Benchmarks.penguinLines(), "species", "Adelie"::equals, "island", "year"),
                table("usps", Benchmarks.siteLines("cases/usps"), "digit", "3"::equals)
                        .unscaled(),
                sparse("reuters", Benchmarks.siteLines("cases/reuters"), label -> label > 0),
                sparse("amazon", Benchmarks.siteLines("cases/amazon"), label -> label > 0));
    }

    /** The data sets that played no part in choosing them. */
    static List<PublicSet> unseen() {
        List<String> iris = new ArrayList<>(List.of("a,b,c,d,species"));
        iris.addAll(Benchmarks.lines("raw/iris.data"));
        Predicate<String> good = quality -> Integer.parseInt(quality) > 5;
        return List.of(
                table("bank", Benchmarks.lines("raw/bank.csv"), "y", "yes"::equals),
                table("nhanes", Benchmarks.lines("raw/nhanes.csv"), "Diabetes", "Yes"::equals, "ID"),
                table(
                        "titanic",
                        Benchmarks.lines("raw/titanic_train.csv"),
                        "Survived",
                        "1"::equals,
                        "PassengerId",
                        "Name",
                        "Ticket",
                        "Cabin"),
                table("red wine", Benchmarks.lines("raw/winequality-red.csv"), "quality", good),
                table("white wine", Benchmarks.lines("raw/winequality-white.csv"), "quality", good),
                table("breast", Benchmarks.siteLines("regression/breast"), "status", "1"::equals),
                table("iris", iris, "species", "Iris-virginica"::equals),
                sparse("news20", Benchmarks.lines("raw/news20.t.gz"), group -> group <= 10));
    }

    boolean indexed() {
        return columns.isEmpty();
    }

    private PublicSet unscaled() {
        return new PublicSet(name, columns, examples, false);
    }

    private static PublicSet table(
            String name, List<String> lines, String label, Predicate<String> positive, String... leftOut) {
        List<String> header = cells(lines.get(0));
        int[] features = IntStream.range(0, header.size())
                .filter(at -> !header.get(at).equals(label) && !List.of(leftOut).contains(header.get(at)))
                .toArray();
        List<Example> examples = lines.stream()
                .distinct()
                .skip(1)
                .filter(line -> !line.isBlank())
                .map(PublicSet::cells)
                .map(cells -> new Example(positive.test(cells.get(header.indexOf(label))), pick(cells, features)))
                .toList();
        return new PublicSet(name, pick(header, features), examples, true);
    }

    private static PublicSet sparse(String name, List<String> lines, DoublePredicate positive) {
        List<Example> examples = lines.stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> List.of(line.strip().split(" +")))
                .map(cells ->
                        new Example(positive.test(Double.parseDouble(cells.get(0))), cells.subList(1, cells.size())))
                .toList();
        return new PublicSet(name, List.of(), examples, false);
    }

    static List<String> pick(List<String> cells, int[] places) {
        return IntStream.of(places).mapToObj(cells::get).toList();
    }

    private static List<String> cells(String line) {
        String[] cells = line.contains("\"") ? SEPARATOR.split(line, -1) : line.split("[,;]", -1);
        return Stream.of(cells).map(cell -> cell.replace("\"", "")).toList();
    }
}
