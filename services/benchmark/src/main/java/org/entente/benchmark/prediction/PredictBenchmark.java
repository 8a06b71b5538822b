package org.entente.benchmark.prediction;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.Rig;
import org.entente.participant.demo.OperatorClient;
import org.entente.svm.encode.Encoding;
import org.entente.svm.encode.Feature;
import org.entente.svm.export.PredictionWriter;
import org.entente.svm.internal.predict.InputWarnings;
import org.entente.svm.model.Model;
import org.entente.svm.model.ModelDocument;
import org.entente.svm.model.Multiclass;
import org.entente.svm.model.Predictor;
import org.entente.svm.model.Target;
import org.entente.svm.read.ReadOptions;
import org.entente.svm.read.TableReader;
import org.entente.svm.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "predict", description = "Rows a second in a batch of 30 features, and the latency of one row.")
final class PredictBenchmark implements Benchmark, Callable<Integer> {
    private static final List<String> COLUMNS =
            IntStream.rangeClosed(1, 30).mapToObj(number -> "x" + number).toList();
    private static final int RUNS = 5;

    @Option(names = "--rows", description = "Rows in the batch. Default: ${DEFAULT-VALUE}.")
    int rows = 1_000_000;

    @Option(
            names = "--requests",
            description = "One-row requests timed, after as many again. Default: ${DEFAULT-VALUE}.")
    int requests = 20_000;

    private final Random random = new Random(1);

    private interface Timed {
        void run() throws IOException;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Model model = model();
        Path file = Files.createTempFile("entente-predict-", ".csv");
        try (Rig rig = Rig.ofProcesses(1, Rig.Links.DIRECT, List.of("-Xmx256m"))) {
            writeRows(file);
            OperatorClient site = rig.clients().get(0);
            String id = site.post("/models", Map.of("model", ModelDocument.of(model)))
                    .path("id")
                    .asString();
            System.out.printf("%,d rows of %d features, %,d MB of CSV%n", rows, COLUMNS.size(), Files.size(file) >> 20);
            alreadyRead(new Predictor(model), file);
            report("over HTTP, CSV in and CSV out", () -> batch(site, id, file));
            oneRow(site, id);
        } finally {
            Files.delete(file);
        }
        return 0;
    }

    private void alreadyRead(Predictor predictor, Path file) throws IOException {
        Path stored = Files.createTempFile("entente-predict-", ".table");
        try (InputStream in = Files.newInputStream(file)) {
            Table table = TableReader.read(in, ReadOptions.NONE, stored).table();
            report(
                    "rows already read, CSV out",
                    () -> new PredictionWriter(predictor, table).csv(OutputStream.nullOutputStream()));
            var warnings = new InputWarnings(predictor.model().encoding(), 0);
            report("rows already read, checked for warnings", () -> warnings.about(table));
        } finally {
            Files.deleteIfExists(stored);
        }
    }

    private void batch(OperatorClient site, String id, Path file) throws IOException {
        HttpURLConnection request = open(site, id);
        request.setFixedLengthStreamingMode(Files.size(file));
        Files.copy(file, request.getOutputStream());
        try (var answer = new BufferedReader(new InputStreamReader(request.getInputStream(), StandardCharsets.UTF_8))) {
            if (answer.lines().count() != rows + 1L) {
                throw new IllegalStateException("The answer does not have a line for each row");
            }
        }
    }

    private void oneRow(OperatorClient site, String id) throws IOException {
        String body = COLUMNS.stream()
                .map(column -> "\"" + column + "\": " + cell())
                .collect(Collectors.joining(", ", "{\"rows\": [{", "}]}"));
        double[] seconds = sortedSeconds(requests, requests, () -> {
            if (site.post("/models/" + id + "/predict", body)
                            .path("predictions")
                            .size()
                    != 1) {
                throw new IllegalStateException("The answer does not have one prediction");
            }
        });
        System.out.printf(
                "one row over HTTP: median %.2f ms, p99 %.2f ms%n",
                1000 * seconds[requests / 2], 1000 * seconds[(int) (0.99 * requests)]);
    }

    private static HttpURLConnection open(OperatorClient site, String id) throws IOException {
        URI route = URI.create(site.url() + "/api/v1/models/" + id + "/predict");
        var request = (HttpURLConnection) route.toURL().openConnection(Proxy.NO_PROXY);
        request.setRequestProperty("Authorization", "Bearer " + site.token());
        request.setRequestProperty("Accept", "text/csv");
        request.setDoOutput(true);
        return request;
    }

    private void report(String what, Timed batch) throws IOException {
        System.out.printf("%s: %,.0f rows a second%n", what, rows / sortedSeconds(1, RUNS, batch)[RUNS / 2]);
    }

    private static double[] sortedSeconds(int warmUps, int runs, Timed timed) throws IOException {
        double[] seconds = new double[runs];
        for (int run = -warmUps; run < runs; run++) {
            long start = System.nanoTime();
            timed.run();
            seconds[Math.max(0, run)] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds;
    }

    private Model model() {
        List<Feature> features = COLUMNS.stream()
                .<Feature>map(column -> new Feature.Numeric(column, 50, 29))
                .toList();
        return new Model(
                new Encoding(features, false, null),
                Target.of("y", List.of("no", "yes"), List.of(), Multiclass.ONE_VS_REST),
                List.of(random.doubles(COLUMNS.size() + 1, -1, 1).toArray()),
                null);
    }

    private void writeRows(Path file) throws IOException {
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write(String.join(",", COLUMNS));
            for (long at = 0; at < (long) rows * COLUMNS.size(); at++) {
                out.write(at % COLUMNS.size() == 0 ? '\n' : ',');
                out.write(cell());
            }
        }
    }

    /** Four digits, as in most measurements. */
    private String cell() {
        return Double.toString(random.nextInt(10_000) / 100.0);
    }
}
