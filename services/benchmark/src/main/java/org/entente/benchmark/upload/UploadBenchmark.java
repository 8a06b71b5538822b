package org.entente.benchmark.upload;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.entente.benchmark.Benchmark;
import org.entente.benchmark.rig.Rig;
import org.entente.participant.demo.OperatorClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "upload",
        description =
                "Megabytes a second of CSV or Parquet into a participant with -Xmx256m, and its refusals. Needs curl.")
final class UploadBenchmark implements Benchmark, Callable<Integer> {
    private static final int MB = 1_000_000;
    private static final int WARM_UP_MB = 20;

    @Option(names = "--megabytes", split = ",", description = "The sizes of the files. Default: ${DEFAULT-VALUE}.")
    int[] sizes = {100, 300, 1000};

    @Option(names = "--parquet", description = "Uploads Parquet in place of CSV.")
    boolean parquet;

    private record Answer(int status, double seconds) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path file = Files.createTempFile("entente-upload-", ".data");
        try (Rig rig = Rig.ofProcesses(1, Rig.Links.DIRECT, List.of("-Xmx256m"))) {
            OperatorClient site = rig.clients().get(0);
            upload(site, file, WARM_UP_MB);
            for (int size : sizes) {
                double seconds = upload(site, file, size);
                double written = (double) Files.size(file) / MB;
                System.out.printf("%,6.0f MB in %6.2f s: %4.0f MB/s%n", written, seconds, written / seconds);
            }
            for (HostileFile hostile : HostileFile.values()) {
                hostile.writeTo(file);
                Answer answer = put(site, file);
                System.out.printf("%s: %d after %.2f s%n", hostile, answer.status(), answer.seconds());
                if (answer.status() / 100 != 4) {
                    return 1;
                }
            }
            return 0;
        } finally {
            Files.delete(file);
        }
    }

    private double upload(OperatorClient site, Path file, int megabytes) throws IOException, InterruptedException {
        long bytes = (long) megabytes * MB;
        int rows = parquet ? ParquetPatientFile.write(file, bytes) : PatientFile.write(file, bytes);
        Answer answer = put(site, file);
        if (answer.status() != 200 || site.get("/datasets/upload").path("rows").asInt() != rows) {
            throw new IllegalStateException("The rows were not all stored: " + answer);
        }
        return answer.seconds();
    }

    /** curl, unlike Java's clients, reads a refusal that comes while it is still sending. */
    private static Answer put(OperatorClient site, Path file) throws IOException, InterruptedException {
        Process curl = new ProcessBuilder(
                        "curl",
                        "-s",
                        "--noproxy",
                        "*",
                        "-o",
                        "/dev/null",
                        "-w",
                        "%{http_code} %{time_total}",
                        "-H",
                        "Authorization: Bearer " + site.token(),
                        "-T",
                        file.toString(),
                        site.url() + "/api/v1/datasets/upload")
                .start();
        String[] words = new String(curl.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split(" ", -1);
        curl.waitFor();
        return new Answer(Integer.parseInt(words[0]), Double.parseDouble(words[1].replace(',', '.')));
    }
}
