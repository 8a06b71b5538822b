package org.entente.benchmark.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.Benchmarks;
import org.entente.federation.plan.MemorySite;
import org.entente.federation.plan.Trained;
import org.entente.federation.spec.SessionSpec;
import org.entente.svm.table.Table;
import org.entente.svm.table.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "rounds", description = "Count auto's rounds to a proven gap of 1e-3 on the public cases, in memory.")
final class RoundCounts implements Benchmark, Callable<Integer> {
    private static final double[] COSTS = {0.01, 0.1, 0.2, 1, 10, 100};
    private static final String UNSCALED = ", \"scaling\": \"none\"";

    /** {@code members} regroups the sites' files, or is 0 to leave them. */
    private record Line(String title, String folder, int members, String fields) {
        Line(String folder, String fields) {
            this(folder, folder, 0, fields);
        }
    }

    private static final List<Line> LINES = List.of(
            new Line("heart", label("disease")),
            new Line("heart, unscaled", "heart", 0, label("disease") + UNSCALED),
            new Line("wdbc", label("diagnosis")),
            new Line("wdbc, unscaled", "wdbc", 0, label("diagnosis") + UNSCALED),
            new Line("spam", label("spam")),
            new Line("mammography", label("calcification")),
            new Line("usps", label("digit") + UNSCALED + ", \"positiveLabels\": [\"3\"]"),
            new Line("a9a-even", ""),
            new Line("a9a-by-label", ""),
            new Line("mnist-2v9", ""),
            new Line("mnist-2v9, 4 members", "mnist-2v9", 4, ""),
            new Line("amazon", ""),
            new Line("reuters", ""));

    @Parameters(arity = "0..*", description = "The cases to run. Default: all.")
    List<String> only = new ArrayList<>();

    @Override
    public Integer call() {
        System.out.println("| case | C = 0.01 | 0.1 | 0.2 | 1 | 10 | 100 |\n|---|---|---|---|---|---|---|");
        for (Line line : LINES) {
            if (only.isEmpty() || only.contains(line.folder)) {
                List<Table> sites = regrouped(Benchmarks.sites(line.folder), line.members);
                System.out.print("| " + line.title + " |");
                for (double c : COSTS) {
                    Trained trained = MemorySite.train(spec(line, sites.size()).with("C", c), sites);
                    System.out.print((trained.converged() ? " " : " over ") + trained.rounds() + " |");
                }
                System.out.println();
            }
        }
        return 0;
    }

    private static SessionSpec spec(Line line, int members) {
        return SessionSpec.fromJson("{\"dataset\": \"data\", \"maxRounds\": 400" + line.fields + "}")
                .with(
                        "members",
                        IntStream.rangeClosed(1, members)
                                .mapToObj(m -> "site-" + m)
                                .toList());
    }

    private static List<Table> regrouped(List<Table> sites, int members) {
        int size = sites.size();
        return members == 0
                ? sites
                : IntStream.range(0, members)
                        .mapToObj(m -> Tables.concat(sites.subList(m * size / members, (m + 1) * size / members)))
                        .toList();
    }

    private static String label(String column) {
        return ", \"label\": \"" + column + "\"";
    }
}
