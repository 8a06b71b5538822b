package org.entente.benchmark.endurance;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.Rig;
import org.entente.benchmark.rig.SiteProcess;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "load",
        description = "Run many sessions at once, then many in a row, and watch what one participant holds.")
final class Load implements Benchmark, Callable<Integer> {
    private static final int LOOKS = 5;

    /** Longer than a participant keeps an ended session in memory. */
    private static final Duration SETTLE = Duration.ofSeconds(5);

    @Option(names = "--at-once", description = "Default: ${DEFAULT-VALUE}.")
    int atOnce = 20;

    @Option(names = "--in-a-row", description = "Default: ${DEFAULT-VALUE}.")
    int inARow = 500;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Rig rig = Rig.ofProcesses(3, Rig.Links.DIRECT, List.of("-Xmx256m", "-XX:+UseSerialGC"))) {
            var trial = new Trial(rig);
            Instant began = Instant.now();
            List<String> sessions = IntStream.range(0, atOnce)
                    .mapToObj(i -> rig.propose(i % 3, trial.spec("auto")))
                    .toList();
            for (String session : sessions) {
                trial.judge(session);
            }
            System.out.println(atOnce + " sessions at once reached the optimum in "
                    + Duration.between(began, Instant.now()).toMillis() + " ms.");
            System.out.println("sessions  heap MB  threads  open files  series");
            for (int done = 1; done <= inARow; done++) {
                trial.judge(rig.propose(done % 3, trial.spec("auto")));
                if (done % Math.max(1, inARow / LOOKS) == 0) {
                    look(done, rig.processes().get(0));
                }
            }
        }
        return 0;
    }

    private static void look(int done, SiteProcess site) throws IOException, InterruptedException {
        Thread.sleep(SETTLE.toMillis());
        new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        Long.toString(site.pid()),
                        "GC.run")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        var scrape = HttpRequest.newBuilder(site.client().url().resolve("/actuator/prometheus"))
                .header("Authorization", "Bearer " + site.client().token())
                .build();
        List<String> series = HttpClient.newHttpClient()
                .send(scrape, HttpResponse.BodyHandlers.ofLines())
                .body()
                .filter(line -> !line.startsWith("#"))
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%8d  %7.1f  %7.0f  %10.0f  %6d%n",
                done,
                value(series, "jvm_gc_live_data_size_bytes") / 1e6,
                value(series, "jvm_threads_live_threads"),
                value(series, "process_files_open_files"),
                series.size());
    }

    private static double value(List<String> series, String name) {
        String line =
                series.stream().filter(any -> any.startsWith(name)).findFirst().orElseThrow();
        return Double.parseDouble(line.substring(line.lastIndexOf(' ')));
    }
}
