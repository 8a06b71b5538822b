package org.entente.participant.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.entente.participant.demo.Demo;
import org.entente.participant.demo.Penguins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@Command(name = "demo", description = "Train among several participants on this machine, and stay up for exploring.")
final class DemoCommand extends Subcommand {

    @Option(names = "--exit", description = "Stop after the result.")
    boolean exit;

    @Option(names = "--label", paramLabel = "NAME", description = "The column to predict. LIBSVM files need none.")
    @Nullable
    String label;

    @Option(
            names = "--analysis",
            paramLabel = "NAME",
            description = "svm (the default), logistic, linear, poisson or cox.")
    @Nullable
    String analysis;

    @Option(names = "--spec", paramLabel = "JSON", description = "More of the session's spec, as in '{\"C\": 10}'.")
    String more = "{}";

    @Parameters(paramLabel = "FILE", description = "Your own files, one for each participant. Default: a sample.")
    List<Path> files = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkFiles();
        ObjectNode spec = parse(files.isEmpty() ? Penguins.SPEC : "{}").setAll(parse(more));
        if (label != null) {
            spec.put("label", label);
        }
        if (analysis != null) {
            spec.put("analysis", analysis);
        }
        if (!spec.path("analysis").asString("svm").equals("svm") && !spec.has("holdout")) {
            // Coefficients are wanted from all rows.
            spec.put("holdout", 0);
        }
        try (var demo = new Demo(out())) {
            Runtime.getRuntime().addShutdownHook(new Thread(demo::close));
            if (files.isEmpty()) {
                out().println(Penguins.INTRODUCTION + "\n");
            }
            demo.start(files.isEmpty() ? Penguins.writeTo(demo.folder()) : files);
            if (!demo.train(spec)) {
                return ExitCode.SOFTWARE;
            }
            if (!exit) {
                if (files.isEmpty()) {
                    demo.shareHeldBackSample(spec);
                }
                demo.printWaysIn();
                Thread.currentThread().join();
            }
            return ExitCode.OK;
        }
    }

    private void checkFiles() {
        for (Path file : files) {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw misuse(file + " is not a file that can be read.");
            }
        }
        if (files.size() == 1) {
            throw misuse("Give two files or more: each becomes one participant.");
        }
    }

    private ObjectNode parse(String json) {
        try {
            if (JsonMapper.shared().readTree(json) instanceof ObjectNode fields
                    && !fields.path("online").asBoolean()) {
                return fields;
            }
        } catch (JacksonException e) {
            throw misuse("--spec is not valid JSON: " + e.getOriginalMessage());
        }
        throw misuse("--spec must be a JSON object, for a session that ends: not an online one.");
    }
}
