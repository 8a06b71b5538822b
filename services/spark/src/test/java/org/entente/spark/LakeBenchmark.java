package org.entente.spark;

import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.entente.participant.demo.LocalParticipant;
import org.entente.participant.demo.OperatorClient;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/**
 * Trains a tenth of the rows and then all of them from Parquet, with this process as the driver of a master and two
 * workers on loopback, and has MLlib reach the same objectives there. services/spark/benchmark runs it.
 */
public final class LakeBenchmark {

    private static final int FEATURES = 50;
    private static final int ROWS_A_FILE = 125_000;
    private static final int MOST_RIVAL_ITERATIONS = 60;

    /** MLlib counts as having arrived when it is this near to our objective. */
    private static final double EQUAL = 1e-6;

    private static final String SVM = "'label': 'y', 'C': 1, 'scaling': 'none'";
    private static final String LOGISTIC = "'label': 'y', 'analysis': 'logistic'";

    private final OperatorClient api;
    private final JavaSparkContext context;
    private final SparkSession sql;
    private final Path root;
    private final PassTimes passes = new PassTimes();

    /** Seconds, and the objectives for each row. */
    private record Ours(double read, double svm, double logistic, double svmObjective, double logisticObjective) {}

    private LakeBenchmark(OperatorClient api, JavaSparkContext context, Path root) {
        this.api = api;
        this.context = context;
        this.sql = SparkSession.builder().getOrCreate();
        this.root = root;
        context.sc().addSparkListener(passes);
    }

    /** The arguments are the rows, where MLlib runs (tenth, all or none), and an executor's memory. */
    public static void main(String[] arguments) throws Exception {
        long rows = arguments.length > 0 ? Long.parseLong(arguments[0]) : 20_000_000;
        String rival = arguments.length > 1 ? arguments[1] : "tenth";
        String memory = arguments.length > 2 ? arguments[2] : "512m";
        Path folder = Files.createTempDirectory("lake-benchmark-");
        Path root = Files.createDirectory(folder.resolve("lake"));
        try (var cluster = new LoopbackCluster(folder.resolve("spark"))) {
            cluster.start();
            try (var bank = LocalParticipant.start(
                    "bank",
                    folder.resolve("bank"),
                    "entente.spark.master=" + cluster.master(),
                    "entente.datasets.lakes.main.root=" + root,
                    "spark.executor.memory=" + memory,
                    "spark.sql.warehouse.dir=" + folder.resolve("warehouse"),
                    "spark.executor.extraJavaOptions=-XX:+UseSerialGC " + System.getProperty("executor.options", ""))) {
                SparkCluster spark = bank.bean(SparkCluster.class);
                await().atMost(Duration.ofMinutes(5))
                        .until(() -> spark.context() != null
                                && spark.context().statusTracker().getExecutorInfos().length == 3);
                say(
                        "The driver has %d MB, and two executors of one core have %s each.",
                        Runtime.getRuntime().maxMemory() >> 20, memory);
                new LakeBenchmark(bank.client(), spark.context(), root).run(rows, rival);
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        System.exit(0);
    }

    private void run(long rows, String rival) throws Exception {
        long began = System.nanoTime();
        long few = Math.max(2000, Math.min(rows / 100, 100_000));
        generate("warm", few, 1000);
        generate("tenth", rows / 10, 2000);
        generate("all", rows, 3000);
        say(
                "Generated the files in %.0f s.%nWarming up, so that the smaller run pays for no compilation:",
                since(began));
        train("warm", few);
        Ours tenth = train("tenth", rows / 10);
        Ours all = train("all", rows);
        say(
                "Ten times the rows took %.1f times as long to read, %.1f for the SVM and %.1f for the logistic fit.",
                all.read / tenth.read, all.svm / tenth.svm, all.logistic / tenth.logistic);
        if (rival.equals("tenth")) {
            compare("tenth", rows / 10, tenth);
        } else if (rival.equals("all")) {
            compare("all", rows, all);
        }
        say("The whole benchmark took %.0f s.", since(began));
    }

    /** Features to three decimals that share a factor, and labels from a logistic model of them. */
    private void generate(String name, long rows, int seed) {
        List<String> features =
                IntStream.range(0, FEATURES).mapToObj(f -> "x" + f).toList();
        String[] drawn = IntStream.range(0, FEATURES)
                .mapToObj(f ->
                        "CAST(3464 * rand(" + (seed * 1000L + f * 997L) + ") - 1732 + shared AS INT) / 1000D AS x" + f)
                .toArray(String[]::new);
        String score = IntStream.range(0, FEATURES)
                .mapToObj(f -> "x" + f + " * " + Math.sin(f + 1.0) / 2 + "D")
                .collect(Collectors.joining(" + "));
        int files = 2 * (int) Math.max(1, rows / (2 * ROWS_A_FILE));
        sql.range(0, rows, 1, files)
                .selectExpr("500 * randn(" + seed + ") AS shared")
                .selectExpr(drawn)
                .selectExpr(Stream.concat(
                                features.stream(),
                                Stream.of("IF(rand(" + -seed + ") < 1 / (1 + exp(0.5D - (" + score + "))), 1, 0) AS y"))
                        .toArray(String[]::new))
                .write()
                .parquet(root.resolve(name).toString());
    }

    private Ours train(String dataset, long rows) throws Exception {
        say("%n%,d rows of %d features", rows, FEATURES);
        takePasses();
        long began = System.nanoTime();
        Sessions.putLake(api, dataset, "parquet");
        double read = since(began);
        takePasses();
        say("  reading   %7.1f s", read);

        began = System.nanoTime();
        String session = Sessions.propose(api, dataset, "bank", SVM);
        Sessions.until(api, session, now -> now.path("round").asInt() > 0);
        String cached = cached();
        JsonNode svm = Sessions.succeeded(api, session).path("result");
        double svmSeconds = since(began);
        say("  SVM       %7.1f s, %s, with %s, %s", svmSeconds, svm, cached, takePasses());

        began = System.nanoTime();
        JsonNode fit = Sessions.model(api, Sessions.succeeded(api, Sessions.propose(api, dataset, "bank", LOGISTIC)))
                .path("fit");
        double logisticSeconds = since(began);
        say("  logistic  %7.1f s, log-likelihood %s, %s", logisticSeconds, fit.path("logLikelihood"), takePasses());

        Sessions.delete(api, "/datasets/" + dataset);
        return new Ours(
                read,
                svmSeconds,
                logisticSeconds,
                svm.path("objective").asDouble() / (double) rows,
                -fit.path("logLikelihood").asDouble() / (double) rows);
    }

    private void compare(String dataset, long rows, Ours ours) throws Exception {
        say("%nMLlib on %,d rows, from the same Parquet", rows);
        Dataset<Row> table = new VectorAssembler()
                .setInputCols(
                        IntStream.range(0, FEATURES).mapToObj(f -> "x" + f).toArray(String[]::new))
                .setOutputCol("features")
                .transform(sql.read().parquet(root.resolve(dataset).toString()))
                .selectExpr("features", "CAST(y AS DOUBLE) AS label");
        // Its objective is ours divided by C times the rows.
        race(
                "LinearSVC",
                ours.svmObjective,
                ours.read,
                ours.svm,
                iterations -> new LinearSVC()
                        .setRegParam(1.0 / (double) rows)
                        .setStandardization(false)
                        .setMaxIter(iterations)
                        .fit(table)
                        .summary()
                        .objectiveHistory());
        race(
                "LogisticRegression",
                ours.logisticObjective,
                ours.read,
                ours.logistic,
                iterations -> new LogisticRegression()
                        .setMaxIter(iterations)
                        .fit(table)
                        .summary()
                        .objectiveHistory());
    }

    /** A first fit warms MLlib up and finds the iteration that reaches the objective. The timed one stops there. */
    private void race(String name, double objective, double read, double session, IntFunction<double[]> fit)
            throws TimeoutException {
        double[] history = fit.apply(MOST_RIVAL_ITERATIONS);
        int iterations = IntStream.range(1, history.length)
                .filter(at -> history[at] <= objective * (1 + EQUAL))
                .findFirst()
                .orElse(history.length - 1);
        takePasses();
        long began = System.nanoTime();
        double[] timed = fit.apply(iterations);
        say(
                "  %-18s %7.1f s for %d iterations, to %.8f. Ours: %.1f s with the reading and %.1f s without, to %.8f. %s",
                name,
                since(began),
                iterations,
                timed[timed.length - 1],
                read + session,
                session,
                objective,
                takePasses());
    }

    private String cached() {
        var kept = List.of(context.sc().getRDDStorageInfo());
        return kept.stream().mapToLong(rdd -> rdd.memSize() >> 20).sum() + " MB cached in memory and "
                + kept.stream().mapToLong(rdd -> rdd.diskSize() >> 20).sum() + " MB on disk";
    }

    private String takePasses() throws TimeoutException {
        context.sc().listenerBus().waitUntilEmpty();
        return passes.take();
    }

    private static double since(long began) {
        return (double) (System.nanoTime() - began) / 1e9;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
